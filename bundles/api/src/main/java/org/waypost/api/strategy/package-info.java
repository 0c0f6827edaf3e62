/**
 * Forwarding strategies.
 *
 * <p>Everything here runs on one forwarding thread, and must not block. Objects may be kept after a
 * trigger returns: actions on an entry that has left the PIT do nothing. When a strategy is
 * replaced, the core drops its timers, its measurements and its state on PIT entries.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.strategy;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
