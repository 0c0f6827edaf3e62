package org.waypost.bench.overload;

/** A kind of face. */
enum Via {
    UNIX,
    TCP,
    UDP
}
