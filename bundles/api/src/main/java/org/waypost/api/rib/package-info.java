/**
 * The routing information base: routes by origin, from which the FIB is derived.
 *
 * <p>The services are for the control loop. Routes, keys and events are immutable, and may be kept
 * and passed to any thread. Whoever subscribes cancels the subscription before leaving.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.api.rib;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
