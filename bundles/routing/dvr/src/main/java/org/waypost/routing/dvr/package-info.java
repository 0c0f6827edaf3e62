/** Distance-vector routing. */
@NullMarked
package org.waypost.routing.dvr;

import org.jspecify.annotations.NullMarked;
