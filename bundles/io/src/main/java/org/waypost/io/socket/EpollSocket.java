package org.waypost.io.socket;

import io.netty.channel.IoEvent;
import io.netty.channel.IoHandle;
import io.netty.channel.IoOps;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollIoEvent;
import io.netty.channel.epoll.EpollIoHandle;
import io.netty.channel.epoll.EpollIoOps;
import io.netty.channel.epoll.LinuxSocket;
import io.netty.channel.epoll.Native;
import io.netty.channel.unix.FileDescriptor;
import java.io.Closeable;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream socket on epoll. */
final class EpollSocket extends RawSocket {
    private static final int EPOLLHUP = 0x10;
    private static final int BROKEN = Native.EPOLLERR | EPOLLHUP;
    private static final int SOL_SOCKET = 1;
    private static final int SO_PEERCRED = 17;
    private static final int IPPROTO_TCP = 6;
    private static final int TCP_NOTSENT_LOWAT = 25;
    private static final int MAX_UNSENT_BYTES = 128 << 10;
    private static final int PEER_ADDRESS_SPACE = 128;

    private final LinuxSocket socket;
    private final @Nullable UnixDomainSocketAddress unixAddress;

    EpollSocket(LinuxSocket socket, @Nullable UnixDomainSocketAddress unixAddress) {
        this.socket = socket;
        this.unixAddress = unixAddress;
    }

    /** Accepted sockets inherit these from their listener. */
    static void tuneTcp(LinuxSocket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        // Otherwise megabytes could wait in the kernel, where congestion marking cannot see them.
        socket.setIntOpt(IPPROTO_TCP, TCP_NOTSENT_LOWAT, MAX_UNSENT_BYTES);
    }

    @Override
    public int read(ByteBuffer direct) throws IOException {
        return socket.recv(direct, direct.position(), direct.limit());
    }

    @Override
    public void write(ByteBuffer direct) throws IOException {
        int from = direct.position();
        direct.position(from + socket.send(direct, from, direct.limit()));
    }

    @Override
    public @Nullable RawSocket accept() throws IOException {
        int accepted = socket.accept(new byte[PEER_ADDRESS_SPACE]);
        return accepted < 0 ? null : new EpollSocket(LinuxSocket.newSocket(accepted), unixAddress);
    }

    @Override
    public boolean finishConnect() throws IOException {
        return socket.finishConnect();
    }

    @Override
    public SocketAddress localAddress() throws IOException {
        return unixAddress != null ? unixAddress : known(socket.localAddress());
    }

    @Override
    public SocketAddress remoteAddress() throws IOException {
        return unixAddress != null ? UnixDomainSocketAddress.of("") : known(socket.remoteAddress());
    }

    private static SocketAddress known(@Nullable SocketAddress address) throws IOException {
        if (address == null) {
            throw new IOException("connection reset by peer");
        }
        return address;
    }

    @Override
    public int descriptor() {
        return socket.intValue();
    }

    /** The kernel cuts the credentials to the size asked for, and the process id comes first. */
    @Override
    public int peerProcess() throws IOException {
        return socket.getIntOpt(SOL_SOCKET, SO_PEERCRED);
    }

    @Override
    IoOps interest(boolean read, boolean write) {
        return EpollIoOps.valueOf(
                Native.EPOLLERR | (read ? Native.EPOLLIN : 0) | (write ? Native.EPOLLOUT : 0));
    }

    @Override
    Closeable resource() {
        return socket::close;
    }

    @Override
    IoHandle handle() {
        return new EpollIoHandle() {
            @Override
            public FileDescriptor fd() {
                return socket;
            }

            @Override
            public void handle(IoRegistration registration, IoEvent event) {
                int ready = ((EpollIoEvent) event).ops().value();
                dispatch(
                        (ready & (Native.EPOLLIN | BROKEN)) != 0,
                        (ready & (Native.EPOLLOUT | BROKEN)) != 0);
            }

            @Override
            public void close() throws IOException {
                socket.close();
            }
        };
    }
}
