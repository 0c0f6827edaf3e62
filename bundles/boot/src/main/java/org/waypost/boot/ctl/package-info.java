/** The router's side of {@code waypost ctl}. */
@NullMarked
package org.waypost.boot.ctl;

import org.jspecify.annotations.NullMarked;
