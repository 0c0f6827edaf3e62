/** Times the JVM's full collections, which stop forwarding. */
@NullMarked
package org.waypost.boot.heap;

import org.jspecify.annotations.NullMarked;
