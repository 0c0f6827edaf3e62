/** Supervises the plugins' bundles. */
@NullMarked
package org.waypost.plugins;

import org.jspecify.annotations.NullMarked;
