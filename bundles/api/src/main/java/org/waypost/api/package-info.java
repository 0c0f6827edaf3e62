/**
 * Threads, time and randomness.
 *
 * <p>A router has one control loop, for management, routing and configuration, and one or more
 * forwarding loops. Each interface of the API says which of them calls it or may call it. Nothing
 * on a forwarding loop may block.
 */
@NullMarked
package org.waypost.api;

import org.jspecify.annotations.NullMarked;
