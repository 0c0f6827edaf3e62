/** Faces on Unix stream sockets. */
@NullMarked
package org.waypost.transport.unix;

import org.jspecify.annotations.NullMarked;
