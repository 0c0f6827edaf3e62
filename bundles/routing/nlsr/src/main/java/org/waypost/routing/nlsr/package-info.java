/** The Named Data Link State Routing protocol. */
@NullMarked
package org.waypost.routing.nlsr;

import org.jspecify.annotations.NullMarked;
