/**
 * The NDN packet format 0.3 and NDNLPv2.
 *
 * <p>Names and packets are immutable and may be kept and shared between threads. A decoder takes
 * over the array that it is given, and {@code wire()} returns that array: neither may be changed.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.packet;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
