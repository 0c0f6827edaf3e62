package org.waypost.io.socket;

import io.netty.channel.IoHandlerFactory;
import io.netty.channel.socket.DatagramChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import org.waypost.packet.Tlv;

/** One way to reach the kernel's sockets. Any thread may open them. */
public interface Backend {
    /** The largest datagram that is read whole: one byte more shows that it was too large. */
    int DATAGRAM_SPACE = Tlv.MAX_PACKET_SIZE + 1;

    /** The most datagrams that one socket delivers in its turn. */
    int DATAGRAM_BATCH = 64;

    /** Asked of the kernel for each direction of a UDP socket, which many faces share. */
    int DATAGRAM_BUFFER_BYTES = 4 << 20;

    int LISTEN_BACKLOG = 1024;

    IoHandlerFactory selector();

    /** How the process's file descriptors are shared out. */
    default Descriptors descriptors() {
        return Descriptors.UNKNOWN;
    }

    /** The address to bind to serve a channel. Two channels may have to share one socket. */
    InetSocketAddress bindAddress(InetSocketAddress channel);

    RawSocket listen(SocketAddress address) throws IOException;

    /** Begins to connect. The socket turns writable when {@code finishConnect} has the outcome. */
    RawSocket connect(InetSocketAddress remote) throws IOException;

    /**
     * A bound UDP socket that is not yet registered.
     *
     * @param multicastDevice the interface that it is to serve multicast on, or 0
     */
    DatagramChannel bindDatagram(InetSocketAddress address, int multicastDevice) throws IOException;

    /** Has a socket send its multicast through one interface, with no copy for this host. */
    void sendMulticastThrough(DatagramChannel channel, NetworkInterface device);
}
