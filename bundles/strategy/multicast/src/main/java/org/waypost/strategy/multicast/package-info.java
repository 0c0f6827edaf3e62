/** The multicast strategy. */
@NullMarked
package org.waypost.strategy.multicast;

import org.jspecify.annotations.NullMarked;
