/** Floods, a soak and many routes, against a router that is started for them on loopback. */
@NullMarked
package org.waypost.bench.overload;

import org.jspecify.annotations.NullMarked;
