/** Faces, and the transports that provide them. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.face;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
