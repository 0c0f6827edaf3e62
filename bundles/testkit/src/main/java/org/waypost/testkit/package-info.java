/**
 * Real forwarders on simulated links and a simulated clock, all on the calling thread. Start from
 * {@link org.waypost.testkit.VirtualNetwork}.
 *
 * <p>The test owns what it makes, and nothing here is for several threads, except that a {@code
 * LiveRouter} runs its forwarder on real ones.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
