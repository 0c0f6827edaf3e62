/** The forwarder's tables and counters, as management and routing see them. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
