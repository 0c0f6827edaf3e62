package org.waypost.io.datagram;

import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.socket.DatagramChannel;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.ArrayList;
import java.util.List;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.face.Persistency;
import org.waypost.io.UdpChannels;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Backend;
import org.waypost.io.socket.Failures;

/** A face on one group of one interface: a socket that has joined it, and one that sends to it. */
final class MulticastLink implements Link {
    /** NFD does not reassemble on these faces, so IP has to fragment. */
    private static final int LARGEST_DATAGRAM = 65_507;

    private final List<DatagramSocket> sockets = new ArrayList<>();
    private final DatagramSocket sender;
    private final DatagramSocket.Destination group;
    private final FacePort port;

    MulticastLink(
            ForwardingLoop loop,
            Backend backend,
            FaceTable faces,
            String transport,
            UdpChannels.Membership membership)
            throws IOException {
        int index = membership.interfaceIndex();
        NetworkInterface device = NetworkInterface.getByIndex(index);
        if (device == null) {
            throw new IOException("the interface has gone");
        }
        group = new DatagramSocket.Destination(scoped(membership.group(), index));
        try {
            DatagramChannel input = backend.bindDatagram(group.address, index);
            DatagramSocket receiver = new DatagramSocket(loop, input, this::receive);
            sockets.add(receiver);
            ChannelFuture joined = input.joinGroup(group.address, device);
            if (joined.cause() != null) {
                throw new IOException(Failures.causeOf(joined.cause()), joined.cause());
            }
            DatagramChannel output =
                    backend.bindDatagram(new InetSocketAddress(membership.source(), 0), index);
            sender = new DatagramSocket(loop, output, (frame, from) -> {});
            sockets.add(sender);
            backend.sendMulticastThrough(output, device);
            FaceSpec spec =
                    new FaceSpec(
                                    transport,
                                    FaceUri.ofIp("udp", group.address),
                                    FaceUri.ofIp("udp", output.localAddress()))
                            .withLinkType(membership.linkType())
                            .withSettings(faces.defaults(Persistency.PERMANENT))
                            .withMtu(LARGEST_DATAGRAM);
            port = faces.open(spec, this, loop);
            receiver.start();
        } catch (IOException | ChannelException | FaceException e) {
            sockets.forEach(DatagramSocket::close);
            throw new IOException(Failures.causeOf(e), e);
        }
    }

    FacePort port() {
        return port;
    }

    @Override
    public boolean send(byte[] frame) {
        return sender.send(frame, group);
    }

    @Override
    public int queuedBytes() {
        return group.queuedBytes;
    }

    @Override
    public void close() {
        sockets.forEach(DatagramSocket::close);
    }

    private void receive(byte[] frame, InetSocketAddress from) {
        DatagramSocket.deliver(port, frame, Peer.of(from));
    }

    private static InetSocketAddress scoped(InetSocketAddress address, int index)
            throws IOException {
        return address.getAddress() instanceof Inet6Address v6
                ? new InetSocketAddress(
                        Inet6Address.getByAddress(null, v6.getAddress(), index), address.getPort())
                : address;
    }
}
