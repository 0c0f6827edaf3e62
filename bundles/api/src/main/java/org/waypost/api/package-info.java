/**
 * Threads, time and randomness.
 *
 * <p>A router has one control loop, for management, routing and configuration, and one or more
 * forwarding loops. Each interface of the API says which of them calls it or may call it. Nothing
 * on a forwarding loop may block.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
