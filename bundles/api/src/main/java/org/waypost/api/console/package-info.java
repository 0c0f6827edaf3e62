/**
 * Console commands. A plugin declares them; the console parses, completes and prints.
 *
 * <p>A command's action runs on the control loop. The console takes over the report that it gives
 * and reads that on another thread, so a report must hold copies of what the control loop changes.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.console;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
