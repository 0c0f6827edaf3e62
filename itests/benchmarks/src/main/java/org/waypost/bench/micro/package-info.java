/** JMH benchmarks. */
@NullMarked
package org.waypost.bench.micro;

import org.jspecify.annotations.NullMarked;
