/** The best-route strategy. */
@NullMarked
package org.waypost.strategy.bestroute;

import org.jspecify.annotations.NullMarked;
