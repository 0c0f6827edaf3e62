/**
 * Routing protocols, and the manager that runs them side by side.
 *
 * <p>Everything here is for the control loop, unless it says otherwise. The manager owns a
 * protocol's routes, so that they outlast its upgrade; the protocol owns its faces and
 * subscriptions, and ends them when it is stopped.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.routing;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
