/** Reads INFO files and hands each section to the bundle that owns it. */
@NullMarked
package org.waypost.config;

import org.jspecify.annotations.NullMarked;
