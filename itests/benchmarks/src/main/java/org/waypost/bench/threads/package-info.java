/** The gain from several forwarding threads. */
@NullMarked
package org.waypost.bench.threads;

import org.jspecify.annotations.NullMarked;
