/** The ncc strategy. */
@NullMarked
package org.waypost.strategy.ncc;

import org.jspecify.annotations.NullMarked;
