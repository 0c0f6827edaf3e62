/** Unicast and multicast faces on UDP. */
@NullMarked
package org.waypost.transport.udp;

import org.jspecify.annotations.NullMarked;
