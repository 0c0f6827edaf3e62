/** Listeners, connections and the faces on them. */
@NullMarked
package org.waypost.io.stream;

import org.jspecify.annotations.NullMarked;
