package org.waypost.lab.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.waypost.io.Connection;
import org.waypost.io.Sockets;
import org.waypost.io.StreamListeners;
import org.waypost.io.UdpChannels;

/** The host's sockets, with one router's claims kept apart from the others'. */
record RouterSockets(Sockets host, String router) implements Sockets {
    @Override
    public StreamListeners listeners(String transport) {
        return host.listeners(transport + "@" + router);
    }

    @Override
    public UdpChannels udp(String transport) {
        return host.udp(transport + "@" + router);
    }

    @Override
    public <T> CompletableFuture<T> dial(
            InetSocketAddress remote, Function<Connection, T> onConnect) {
        return host.dial(remote, onConnect);
    }

    @Override
    public boolean hasAddress(InetAddress address) {
        return host.hasAddress(address);
    }
}
