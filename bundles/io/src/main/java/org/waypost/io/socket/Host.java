package org.waypost.io.socket;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.waypost.api.face.IpText;
import org.waypost.api.limit.Quota;

/**
 * Whom a peer's faces are charged to: its IPv4 address, its IPv6 network, within which a host can
 * take any address, or on a Unix socket its process. Ordered, so that colliding keys stay cheap.
 */
public record Host(String name) implements Comparable<Host> {
    private static final int FEW_FACES = 8;

    /** Beyond the limit, a tenth more for hosts with few faces. */
    public static Quota<Host> quota(int faces) {
        return new Quota<>(faces, faces, FEW_FACES, faces / 10);
    }

    public static Host of(RawSocket accepted) throws IOException {
        return accepted.remoteAddress() instanceof InetSocketAddress ip
                ? of(ip)
                : new Host("process " + accepted.peerProcess());
    }

    public static Host of(InetSocketAddress peer) {
        InetAddress address = peer.getAddress();
        if (!(address instanceof Inet6Address) || address.isLinkLocalAddress()) {
            return new Host(IpText.format(address));
        }
        ByteBuffer bytes = ByteBuffer.wrap(address.getAddress());
        StringBuilder network = new StringBuilder();
        for (int group = 0; group < 4; group++) {
            network.append(Integer.toHexString(bytes.getChar())).append(':');
        }
        return new Host(network + ":/64");
    }

    @Override
    public int compareTo(Host other) {
        return name.compareTo(other.name);
    }

    @Override
    public String toString() {
        return name;
    }
}
