/** The real event loops. */
@NullMarked
package org.waypost.io.loop;

import org.jspecify.annotations.NullMarked;
