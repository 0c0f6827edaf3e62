/** Shortest paths through each neighbour. */
@NullMarked
package org.waypost.routing.linkstate;

import org.jspecify.annotations.NullMarked;
