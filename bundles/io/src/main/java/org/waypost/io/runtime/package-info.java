/** The component that owns the threads and sockets. */
@NullMarked
package org.waypost.io.runtime;

import org.jspecify.annotations.NullMarked;
