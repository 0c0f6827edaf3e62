/** Reads INFO files and hands each section to the bundle that owns it. */
@Export
@NullMarked
@Version("1.0.0")
package org.waypost.config;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
