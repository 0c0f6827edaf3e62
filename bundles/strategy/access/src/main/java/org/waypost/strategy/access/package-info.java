/** The access strategy. */
@NullMarked
package org.waypost.strategy.access;

import org.jspecify.annotations.NullMarked;
