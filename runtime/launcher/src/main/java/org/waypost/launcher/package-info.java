/** The {@code waypost} command. */
@NullMarked
package org.waypost.launcher;

import org.jspecify.annotations.NullMarked;
