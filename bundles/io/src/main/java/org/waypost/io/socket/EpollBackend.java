package org.waypost.io.socket;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelException;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.LinuxSocket;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.unix.DomainSocketAddress;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Supplier;

/** Linux's own calls, through Netty's native library. */
public final class EpollBackend implements Backend {
    private static final int SOL_SOCKET = 1;
    private static final int SO_SNDBUFFORCE = 32;
    private static final int SO_RCVBUFFORCE = 33;
    private static final int SO_BINDTOIFINDEX = 62;
    private static final int IPPROTO_IP = 0;
    private static final int IP_MTU_DISCOVER = 10;
    private static final int IP_PMTUDISC_DONT = 0;
    private static final int IPPROTO_IPV6 = 41;
    private static final int IPV6_V6ONLY = 26;

    private interface Setup {
        void apply(LinuxSocket socket) throws IOException;
    }

    private final Descriptors descriptors = Descriptors.ofThisProcess();

    @Override
    public Descriptors descriptors() {
        return descriptors;
    }

    @Override
    public IoHandlerFactory selector() {
        return EpollIoHandler.newFactory();
    }

    @Override
    public InetSocketAddress bindAddress(InetSocketAddress channel) {
        return channel;
    }

    @Override
    public RawSocket listen(SocketAddress address) throws IOException {
        if (address instanceof UnixDomainSocketAddress unix) {
            Setup setup =
                    socket -> {
                        socket.bind(new DomainSocketAddress(unix.getPath().toString()));
                        socket.listen(LISTEN_BACKLOG);
                    };
            return new EpollSocket(open(LinuxSocket::newSocketDomain, setup), unix);
        }
        InetSocketAddress ip = (InetSocketAddress) address;
        Setup setup =
                socket -> {
                    socket.setReuseAddress(true);
                    EpollSocket.tuneTcp(socket);
                    bind(socket, ip);
                    socket.listen(LISTEN_BACKLOG);
                };
        return new EpollSocket(open(() -> LinuxSocket.newSocketStream(isV6(ip)), setup), null);
    }

    @Override
    public RawSocket connect(InetSocketAddress remote) throws IOException {
        Setup setup =
                socket -> {
                    EpollSocket.tuneTcp(socket);
                    socket.connect(remote);
                };
        return new EpollSocket(open(() -> LinuxSocket.newSocketStream(isV6(remote)), setup), null);
    }

    @Override
    public DatagramChannel bindDatagram(InetSocketAddress address, int multicastDevice)
            throws IOException {
        Setup setup =
                socket -> {
                    socket.setReceiveBufferSize(DATAGRAM_BUFFER_BYTES);
                    socket.setSendBufferSize(DATAGRAM_BUFFER_BYTES);
                    tryOption(socket, SO_RCVBUFFORCE, DATAGRAM_BUFFER_BYTES);
                    tryOption(socket, SO_SNDBUFFORCE, DATAGRAM_BUFFER_BYTES);
                    if (!isV6(address)) {
                        // Routers on the way may fragment, so nothing is lost to find the path MTU.
                        socket.setIntOpt(IPPROTO_IP, IP_MTU_DISCOVER, IP_PMTUDISC_DONT);
                    }
                    if (multicastDevice != 0) {
                        socket.setReuseAddress(address.getPort() != 0);
                        tryOption(socket, SO_BINDTOIFINDEX, multicastDevice);
                    }
                    bind(socket, address);
                };
        LinuxSocket socket = open(() -> LinuxSocket.newSocketDgram(isV6(address)), setup);
        EpollDatagramChannel channel = new EpollDatagramChannel(socket.intValue());
        channel.config().setMaxDatagramPayloadSize(DATAGRAM_SPACE);
        channel.config().setRecvByteBufAllocator(new BatchSpace().maxMessagesPerRead(1));
        return channel;
    }

    @Override
    public void sendMulticastThrough(DatagramChannel channel, NetworkInterface device) {
        channel.config().setNetworkInterface(device).setLoopbackModeDisabled(true);
    }

    private static boolean isV6(InetSocketAddress address) {
        return address.getAddress() instanceof Inet6Address;
    }

    private static void bind(LinuxSocket socket, InetSocketAddress address) throws IOException {
        if (isV6(address)) {
            socket.setIntOpt(IPPROTO_IPV6, IPV6_V6ONLY, 1);
        }
        socket.bind(address);
    }

    private static void tryOption(LinuxSocket socket, int option, int value) {
        try {
            socket.setIntOpt(SOL_SOCKET, option, value);
        } catch (IOException | ChannelException e) {
            // It needs a privilege or a newer kernel, and the socket works without it.
        }
    }

    private static LinuxSocket open(Supplier<LinuxSocket> create, Setup setup) throws IOException {
        try {
            LinuxSocket socket = create.get();
            try {
                setup.apply(socket);
                return socket;
            } catch (IOException | RuntimeException e) {
                socket.close();
                throw e;
            }
        } catch (ChannelException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Gives every {@code recvmmsg} of a socket the same buffer: datagrams are copied out of it. */
    private static final class BatchSpace extends DefaultMaxMessagesRecvByteBufAllocator {
        @Override
        public ExtendedHandle newHandle() {
            ByteBuf space =
                    Unpooled.wrappedBuffer(
                            ByteBuffer.allocateDirect(DATAGRAM_BATCH * DATAGRAM_SPACE));
            return new MaxMessageHandle() {
                @Override
                public int guess() {
                    return space.capacity();
                }

                @Override
                public ByteBuf allocate(ByteBufAllocator unused) {
                    return space.clear().retain();
                }
            };
        }
    }
}
