/** PSync full synchronisation. */
@NullMarked
package org.waypost.sync.psync;

import org.jspecify.annotations.NullMarked;
