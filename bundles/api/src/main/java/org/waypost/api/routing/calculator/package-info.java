/**
 * Route calculators: from a map of the network to ranked next hops.
 *
 * <p>A calculator runs on the control loop. It must not change the topology, and gives up the
 * result to its caller.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.routing.calculator;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
