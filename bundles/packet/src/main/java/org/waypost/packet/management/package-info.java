/**
 * The wire formats of the management protocol: commands, datasets and face events.
 *
 * <p>Numbers are unsigned, so from 2^63 on they are negative longs. Kinds, scopes and flags are the
 * protocol's own codes.
 *
 * <p>The values here may be kept and shared between threads. An array that is given to one, or got
 * from one, must not be changed.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.packet.management;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
