/** The core, for programs that assemble a router themselves. Plugins use the API instead. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.forwarder;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
