package org.waypost.io.datagram;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Comparator;

/**
 * A sender's address as a map key. Unlike {@link InetSocketAddress} it tells apart the same
 * link-local address on two interfaces, and it is ordered, so that colliding keys stay cheap.
 */
record Peer(long high, long low, int scope, int port) implements Comparable<Peer> {
    private static final int IPV4 = -1;
    private static final Comparator<Peer> ORDER =
            Comparator.comparingLong(Peer::low)
                    .thenComparingLong(Peer::high)
                    .thenComparingInt(Peer::scope)
                    .thenComparingInt(Peer::port);

    static Peer of(InetSocketAddress address) {
        ByteBuffer bytes = ByteBuffer.wrap(address.getAddress().getAddress());
        if (address.getAddress() instanceof Inet6Address v6) {
            int scope = v6.isLinkLocalAddress() ? v6.getScopeId() : 0;
            return new Peer(bytes.getLong(0), bytes.getLong(8), scope, address.getPort());
        }
        return new Peer(0, bytes.getInt(0), IPV4, address.getPort());
    }

    @Override
    public int compareTo(Peer other) {
        return ORDER.compare(this, other);
    }
}
