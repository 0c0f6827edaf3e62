package org.waypost.bench.load;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.waypost.packet.MalformedPacketException;

/** One non-blocking socket with whole TLVs in and gathered TLVs out. */
final class Endpoint implements AutoCloseable {
    /** Gets a frame that stands in an array which is used again afterwards. */
    interface Receiver {
        void onFrame(byte[] bytes, int from, int to) throws IOException, MalformedPacketException;
    }

    private static final int BUFFER = 1 << 20;
    private static final int DATAGRAMS_PER_TURN = 64;

    private final SelectableChannel selectable;
    private final ByteChannel channel;
    private final boolean datagrams;
    private boolean webSocket;
    private final ByteBuffer in = ByteBuffer.allocate(BUFFER);
    private final ByteBuffer out = ByteBuffer.allocateDirect(40 * BUFFER);

    <C extends SelectableChannel & ByteChannel> Endpoint(C socket) throws IOException {
        socket.configureBlocking(false);
        this.selectable = socket;
        this.channel = socket;
        this.datagrams = socket instanceof DatagramChannel;
    }

    static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    static DatagramChannel datagramSocket() throws IOException {
        return DatagramChannel.open(StandardProtocolFamily.INET)
                .setOption(StandardSocketOptions.SO_RCVBUF, 8 << 20)
                .bind(loopback(0));
    }

    static Endpoint dial(Via via, Path socket, int port) throws IOException {
        return switch (via) {
            case UNIX -> new Endpoint(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
            case TCP ->
                    new Endpoint(
                            SocketChannel.open(loopback(port))
                                    .setOption(StandardSocketOptions.TCP_NODELAY, true));
            case UDP -> new Endpoint(datagramSocket().connect(loopback(port)));
            case WEBSOCKET -> {
                Endpoint endpoint = new Endpoint(WebSocketFraming.connect(loopback(port)));
                endpoint.webSocket = true;
                yield endpoint;
            }
        };
    }

    void register(Selector selector) throws IOException {
        selectable.register(selector, SelectionKey.OP_READ, this);
    }

    InetSocketAddress datagramAddress() throws IOException {
        return (InetSocketAddress) ((DatagramChannel) channel).getLocalAddress();
    }

    void send(byte[] frame) throws IOException {
        if (webSocket) {
            WebSocketFraming.putHeader(out, WebSocketFraming.BINARY, frame.length);
        }
        out.put(frame);
        if (datagrams) {
            flush();
        }
    }

    /** Returns whether all has left. */
    boolean flush() throws IOException {
        if (out.position() > 0) {
            channel.write(out.flip());
            out.compact();
        }
        return out.position() == 0;
    }

    void receive(Receiver receiver) throws IOException, MalformedPacketException {
        for (int turn = datagrams ? DATAGRAMS_PER_TURN : 1; turn > 0; turn--) {
            int read = channel.read(in);
            if (read < 0) {
                throw new EOFException("the forwarder closed a face");
            }
            if (read == 0) {
                return;
            }
            deliver(receiver);
        }
    }

    private void deliver(Receiver receiver) throws IOException, MalformedPacketException {
        int at = 0;
        for (int end = endOfFrame(at); end <= in.position(); end = endOfFrame(at)) {
            if (webSocket) {
                unwrap(receiver, at, end);
            } else {
                receiver.onFrame(in.array(), at, end);
            }
            at = end;
        }
        in.flip().position(at).compact();
    }

    private void unwrap(Receiver receiver, int at, int end)
            throws IOException, MalformedPacketException {
        int from = WebSocketFraming.startOfPayload(in, at);
        int kind = in.get(at) & 0xFF;
        if (kind == WebSocketFraming.BINARY) {
            receiver.onFrame(in.array(), from, end);
        } else if (kind == WebSocketFraming.PING) {
            WebSocketFraming.putHeader(out, WebSocketFraming.PONG, end - from);
            out.put(in.array(), from, end - from);
        }
    }

    /** Frames have one-byte types and at most two-byte lengths. */
    private int endOfFrame(int at) {
        if (webSocket) {
            return WebSocketFraming.endOfFrame(in, at);
        }
        if (in.position() - at < 4) {
            return Integer.MAX_VALUE;
        }
        int length = in.get(at + 1) & 0xFF;
        return length < 253 ? at + 2 + length : at + 4 + in.getChar(at + 2);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
