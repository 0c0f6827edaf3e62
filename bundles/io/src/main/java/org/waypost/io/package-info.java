/** Event loops and the sockets that outlive an upgrade of a transport. */
@NullMarked
package org.waypost.io;

import org.jspecify.annotations.NullMarked;
