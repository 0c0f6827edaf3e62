/** The random strategy. */
@NullMarked
package org.waypost.strategy.random;

import org.jspecify.annotations.NullMarked;
