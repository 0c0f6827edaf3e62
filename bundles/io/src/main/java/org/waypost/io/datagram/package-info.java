/** UDP sockets and the faces on them. */
@NullMarked
package org.waypost.io.datagram;

import org.jspecify.annotations.NullMarked;
