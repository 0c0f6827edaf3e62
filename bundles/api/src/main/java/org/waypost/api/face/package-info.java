/** Faces, and the transports that provide them. */
@NullMarked
package org.waypost.api.face;

import org.jspecify.annotations.NullMarked;
