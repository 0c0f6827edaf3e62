/** Unicast and multicast faces on Ethernet. */
@NullMarked
package org.waypost.transport.ether;

import org.jspecify.annotations.NullMarked;
