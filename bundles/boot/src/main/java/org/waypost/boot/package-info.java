/** Applies the configuration at the start and on reload. */
@NullMarked
package org.waypost.boot;

import org.jspecify.annotations.NullMarked;
