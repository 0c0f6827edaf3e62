/** Faces on WebSocket connections. */
@NullMarked
package org.waypost.transport.websocket;

import org.jspecify.annotations.NullMarked;
