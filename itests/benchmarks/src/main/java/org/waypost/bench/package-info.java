/** The benchmarks' command line. */
@NullMarked
package org.waypost.bench;

import org.jspecify.annotations.NullMarked;
