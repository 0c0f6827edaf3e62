/** Ranks neighbours by their hyperbolic distance to each router. */
@NullMarked
package org.waypost.routing.hyperbolic;

import org.jspecify.annotations.NullMarked;
