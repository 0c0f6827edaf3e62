/**
 * Sync protocols, which spread the latest sequence number of each of a set of names.
 *
 * <p>Everything here is for the control loop. Whoever starts a session owns it and must stop it.
 * Options and updates are immutable.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.sync;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
