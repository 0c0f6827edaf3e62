/** The routing information base: routes by origin, from which the FIB is derived. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.rib;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
