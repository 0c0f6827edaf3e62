package org.waypost.io;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The host's sockets, served by a forwarding loop. A service. What a transport opens here belongs
 * to this bundle, so it stays open while the transport is upgraded. Any thread but a forwarding
 * loop may call it.
 */
@ProviderType
public interface Sockets {
    /** Claims a transport's listeners, with those that its predecessor left. */
    StreamListeners listeners(String transport);

    /** Claims a transport's UDP sockets, with those that its predecessor left. */
    UdpChannels udp(String transport);

    /**
     * Makes a TCP connection, for at most 8 seconds.
     *
     * @param onConnect runs on the connection's loop; if it throws, the connection is closed
     * @return its result, or a {@link FaceException}
     */
    <T> CompletableFuture<T> dial(InetSocketAddress remote, Function<Connection, T> onConnect);

    /** Whether this host has an address: for {@code ::}, whether it has IPv6 at all. */
    boolean hasAddress(InetAddress address);
}
