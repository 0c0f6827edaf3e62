/** Non-blocking sockets, on epoll or on the JDK's selector. */
@NullMarked
package org.waypost.io.socket;

import org.jspecify.annotations.NullMarked;
