/** The asf strategy. */
@NullMarked
package org.waypost.strategy.asf;

import org.jspecify.annotations.NullMarked;
