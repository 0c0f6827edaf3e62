package org.waypost.io.socket;

import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ProtocolFamily;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.Channel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.atomic.AtomicInteger;

/** The JDK's sockets, for hosts where the native library does not load. */
public final class NioBackend implements Backend {
    private final AtomicInteger serialNumbers = new AtomicInteger();
    private final boolean dualStack = hasAddress(new InetSocketAddress("::", 0).getAddress());

    private interface Setup<C, R> {
        R apply(C channel) throws IOException;
    }

    public static boolean hasAddress(InetAddress address) {
        InetSocketAddress anyPort = new InetSocketAddress(address, 0);
        try (DatagramChannel probe = DatagramChannel.open(familyOf(anyPort))) {
            probe.bind(anyPort);
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    /** The address that datagrams to a peer leave from. Nothing is sent. */
    public static InetAddress sourceAddressFor(InetSocketAddress peer) throws IOException {
        try (DatagramChannel probe = DatagramChannel.open(familyOf(peer))) {
            return ((InetSocketAddress) probe.connect(peer).getLocalAddress()).getAddress();
        } catch (UnsupportedOperationException e) {
            throw new IOException("this host has no IPv6", e);
        }
    }

    @Override
    public IoHandlerFactory selector() {
        return NioIoHandler.newFactory();
    }

    /** The JDK cannot make a socket for IPv6 alone, so one socket serves both families. */
    @Override
    public InetSocketAddress bindAddress(InetSocketAddress channel) {
        return dualStack && channel.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress("::", channel.getPort())
                : channel;
    }

    @Override
    public RawSocket listen(SocketAddress address) throws IOException {
        return setUp(
                ServerSocketChannel.open(familyOf(address)),
                channel -> new NioSocket(channel.bind(address, LISTEN_BACKLOG), serialNumbers));
    }

    @Override
    public RawSocket connect(InetSocketAddress remote) throws IOException {
        return setUp(
                SocketChannel.open(),
                channel -> {
                    NioSocket socket = new NioSocket(channel, serialNumbers);
                    channel.connect(remote);
                    return socket;
                });
    }

    @Override
    public NioDatagramChannel bindDatagram(InetSocketAddress address, int multicastDevice)
            throws IOException {
        return setUp(
                DatagramChannel.open(familyOf(address)),
                channel -> {
                    channel.setOption(StandardSocketOptions.SO_RCVBUF, DATAGRAM_BUFFER_BYTES);
                    channel.setOption(StandardSocketOptions.SO_SNDBUF, DATAGRAM_BUFFER_BYTES);
                    channel.setOption(
                            StandardSocketOptions.SO_REUSEADDR,
                            multicastDevice != 0 && address.getPort() != 0);
                    NioDatagramChannel bound = new NioDatagramChannel(channel.bind(address));
                    bound.config()
                            .setRecvByteBufAllocator(
                                    new FixedRecvByteBufAllocator(DATAGRAM_SPACE)
                                            .maxMessagesPerRead(DATAGRAM_BATCH));
                    return bound;
                });
    }

    @Override
    public void sendMulticastThrough(
            io.netty.channel.socket.DatagramChannel channel, NetworkInterface device) {
        channel.config().setNetworkInterface(device);
        channel.config()
                .setOption(NioChannelOption.of(StandardSocketOptions.IP_MULTICAST_LOOP), false);
    }

    private static ProtocolFamily familyOf(SocketAddress address) {
        if (address instanceof InetSocketAddress ip) {
            return ip.getAddress() instanceof Inet6Address
                    ? StandardProtocolFamily.INET6
                    : StandardProtocolFamily.INET;
        }
        return StandardProtocolFamily.UNIX;
    }

    private static <C extends Channel, R> R setUp(C channel, Setup<C, R> setup) throws IOException {
        try {
            return setup.apply(channel);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }
}
