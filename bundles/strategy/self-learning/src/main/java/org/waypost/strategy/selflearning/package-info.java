/** The self-learning strategy. */
@NullMarked
package org.waypost.strategy.selflearning;

import org.jspecify.annotations.NullMarked;
