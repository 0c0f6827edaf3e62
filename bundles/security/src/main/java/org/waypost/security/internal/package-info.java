/** Helpers that the packages of this bundle share. */
@NullMarked
package org.waypost.security.internal;

import org.jspecify.annotations.NullMarked;
