/** Loads a forwarder through its sockets, on loopback only. */
@NullMarked
package org.waypost.bench.load;

import org.jspecify.annotations.NullMarked;
