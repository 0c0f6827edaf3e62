/**
 * Faces, and the transports that provide them.
 *
 * <p>The core owns every face. A transport owns its links, and may hold a face's port until the
 * face closes. An array that is handed across as a frame is never changed again by either side.
 * Records, enums and {@code FaceSpec} are immutable, for any thread.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.api.face;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
