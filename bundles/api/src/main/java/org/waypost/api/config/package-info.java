/** Configuration files, of which each bundle owns its sections. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.config;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
