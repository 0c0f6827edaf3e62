/** The dashboard, for one router or for a lab of many. */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.dashboard;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
