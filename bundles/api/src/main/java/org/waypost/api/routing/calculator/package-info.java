/** Route calculators: from a map of the network to ranked next hops. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.routing.calculator;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
