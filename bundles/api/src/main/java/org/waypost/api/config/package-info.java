/**
 * Configuration files, of which each bundle owns its sections.
 *
 * <p>A section is read, and its change is applied, on the control loop. A {@code ConfigBlock} is
 * good only until {@code read} returns; the values, nodes and locations that it gives may be kept.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.config;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
