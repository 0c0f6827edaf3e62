/** Routing protocols, and the manager that runs them side by side. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.routing;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
