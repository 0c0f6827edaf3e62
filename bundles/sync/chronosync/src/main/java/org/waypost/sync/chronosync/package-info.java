/** The ChronoSync protocol. */
@NullMarked
package org.waypost.sync.chronosync;

import org.jspecify.annotations.NullMarked;
