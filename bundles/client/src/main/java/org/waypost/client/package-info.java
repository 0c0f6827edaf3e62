/**
 * An application's side of a face, inside the router.
 *
 * <p>Everything here is used on the control loop, and calls back there, unless it says otherwise.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.client;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
