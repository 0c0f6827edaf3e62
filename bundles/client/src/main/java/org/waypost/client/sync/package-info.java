/** What sync protocols have in common. For the control loop. */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.client.sync;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
