package org.waypost.bench.load;

/** The kind of face that carries a load. */
enum Via {
    UNIX,
    TCP,
    UDP,
    WEBSOCKET
}
