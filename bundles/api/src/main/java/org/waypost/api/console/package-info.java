/** Console commands. A plugin declares them; the console parses, completes and prints. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.console;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
