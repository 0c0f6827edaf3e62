package org.waypost.bench.overload;

import java.net.InetSocketAddress;

/** An address of the loopback range, which the router takes for a host of its own. */
record Origin(String address) {
    /** The router's address, and the only one whose TCP faces are local. */
    static final Origin LOCAL = new Origin("127.0.0.1");

    static final Origin FLOODER = new Origin("127.0.0.2");

    /** A host that has no face yet. */
    static Origin newcomer(long number) {
        return new Origin("127.1." + (number >> 7) % 256 + "." + (1 + number % 128));
    }

    InetSocketAddress at(int port) {
        return new InetSocketAddress(address, port);
    }

    InetSocketAddress anyPort() {
        return at(0);
    }
}
