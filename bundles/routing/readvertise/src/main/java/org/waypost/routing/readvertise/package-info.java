/** Propagates local prefixes to a gateway or a routing daemon. */
@NullMarked
package org.waypost.routing.readvertise;

import org.jspecify.annotations.NullMarked;
