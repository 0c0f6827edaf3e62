/**
 * The forwarder's tables and counters, as management and routing see them.
 *
 * <p>Each service says which threads may call it. The core owns the tables: the records are
 * snapshots, which may be kept and passed to any thread, but whose collections must not be changed.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.api.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
