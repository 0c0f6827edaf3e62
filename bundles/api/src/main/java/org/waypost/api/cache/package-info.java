/**
 * Cache replacement policies.
 *
 * <p>A policy, its view and its queues belong to one forwarding thread, take no lock and must not
 * block. The core owns the packets. A factory must keep no state that its policies share.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.cache;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
