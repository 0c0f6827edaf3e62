/**
 * What transports share: sockets that outlive an upgrade of their transport, and the reading of
 * addresses, ports and interface lists.
 *
 * <p>The sockets belong to this bundle. A connection is for its own forwarding loop; listeners and
 * channels are changed from the control loop.
 */
@NullMarked
@Export
@Version("1.1.0")
package org.waypost.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
