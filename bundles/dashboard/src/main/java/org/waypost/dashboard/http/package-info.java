/** A small HTTP server that knows nothing of routers. */
@NullMarked
package org.waypost.dashboard.http;

import org.jspecify.annotations.NullMarked;
