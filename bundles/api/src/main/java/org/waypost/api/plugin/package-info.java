/** How the bundles that run plugins report on them. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.plugin;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
