/** The client-control strategy. */
@NullMarked
package org.waypost.strategy.clientcontrol;

import org.jspecify.annotations.NullMarked;
