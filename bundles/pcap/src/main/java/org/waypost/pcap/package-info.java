/** Ethernet frames through libpcap. Handles live here, so they outlast an upgrade of their user. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.pcap;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
