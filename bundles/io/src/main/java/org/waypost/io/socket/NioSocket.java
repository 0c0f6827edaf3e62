package org.waypost.io.socket;

import io.netty.channel.IoEvent;
import io.netty.channel.IoHandle;
import io.netty.channel.IoOps;
import io.netty.channel.IoRegistration;
import io.netty.channel.nio.NioIoEvent;
import io.netty.channel.nio.NioIoHandle;
import io.netty.channel.nio.NioIoOps;
import java.io.Closeable;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.NetworkChannel;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A stream socket on the JDK's selector. */
final class NioSocket extends RawSocket {
    private static final int READABLE = SelectionKey.OP_READ | SelectionKey.OP_ACCEPT;
    private static final int WRITABLE = SelectionKey.OP_WRITE | SelectionKey.OP_CONNECT;

    private final SelectableChannel channel;
    private final AtomicInteger serialNumbers;
    private final int serialNumber;

    NioSocket(SelectableChannel channel, AtomicInteger serialNumbers) throws IOException {
        this.channel = channel.configureBlocking(false);
        this.serialNumbers = serialNumbers;
        serialNumber = serialNumbers.incrementAndGet() & Integer.MAX_VALUE;
        if (channel instanceof SocketChannel stream
                && stream.supportedOptions().contains(StandardSocketOptions.TCP_NODELAY)) {
            stream.setOption(StandardSocketOptions.TCP_NODELAY, true);
            stream.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        }
    }

    @Override
    public int read(ByteBuffer direct) throws IOException {
        return ((SocketChannel) channel).read(direct);
    }

    @Override
    public void write(ByteBuffer direct) throws IOException {
        ((SocketChannel) channel).write(direct);
    }

    @Override
    public @Nullable RawSocket accept() throws IOException {
        SocketChannel accepted = ((ServerSocketChannel) channel).accept();
        if (accepted == null) {
            return null;
        }
        try {
            return new NioSocket(accepted, serialNumbers);
        } catch (IOException e) {
            accepted.close();
            return null;
        }
    }

    @Override
    public boolean finishConnect() throws IOException {
        return ((SocketChannel) channel).finishConnect();
    }

    @Override
    public SocketAddress localAddress() throws IOException {
        return ((NetworkChannel) channel).getLocalAddress();
    }

    @Override
    public SocketAddress remoteAddress() throws IOException {
        return ((SocketChannel) channel).getRemoteAddress();
    }

    @Override
    public int descriptor() {
        return serialNumber;
    }

    @Override
    IoOps interest(boolean read, boolean write) {
        boolean connecting = channel instanceof SocketChannel stream && !stream.isConnected();
        int output = connecting ? SelectionKey.OP_CONNECT : SelectionKey.OP_WRITE;
        return NioIoOps.valueOf(
                ((read ? READABLE : 0) | (write ? output : 0)) & channel.validOps());
    }

    @Override
    Closeable resource() {
        return channel;
    }

    @Override
    IoHandle handle() {
        return new NioIoHandle() {
            @Override
            public SelectableChannel selectableChannel() {
                return channel;
            }

            @Override
            public void handle(IoRegistration registration, IoEvent event) {
                int ready = ((NioIoEvent) event).ops().value();
                dispatch((ready & READABLE) != 0, (ready & WRITABLE) != 0);
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }
}
