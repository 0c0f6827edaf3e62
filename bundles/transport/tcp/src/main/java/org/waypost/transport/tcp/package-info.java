/** Faces on TCP connections. */
@NullMarked
package org.waypost.transport.tcp;

import org.jspecify.annotations.NullMarked;
