package org.waypost.bench.overload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.LpPacket;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Packet;
import org.waypost.packet.Tlv;

/** A blocking socket with whole packets in and gathered frames out. */
final class Wire implements AutoCloseable {
    private static final int BUFFER_BYTES = 256 << 10;

    private final ByteChannel channel;
    private final ByteBuffer out = ByteBuffer.allocate(BUFFER_BYTES);
    private int fragmentBytes = Tlv.MAX_PACKET_SIZE;
    private long sequence;
    private volatile boolean damaged;

    Wire(ByteChannel channel) {
        this.channel = channel;
    }

    static SocketChannel unix(Path socket) throws IOException {
        return SocketChannel.open(UnixDomainSocketAddress.of(socket));
    }

    static SocketChannel tcp(Origin from, int port) throws IOException {
        SocketChannel socket = SocketChannel.open(StandardProtocolFamily.INET);
        try {
            socket.setOption(StandardSocketOptions.TCP_NODELAY, true).bind(from.anyPort());
            socket.connect(Origin.LOCAL.at(port));
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    static DatagramChannel udp(Origin from, int port) throws IOException {
        return DatagramChannel.open(StandardProtocolFamily.INET)
                .setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20)
                .bind(from.anyPort())
                .connect(Origin.LOCAL.at(port));
    }

    /** From now on, larger packets leave in fragments. */
    synchronized void fragmentAt(int bytes) {
        fragmentBytes = bytes;
    }

    boolean isDatagrams() {
        return channel instanceof DatagramChannel;
    }

    InetSocketAddress datagramAddress() throws IOException {
        return (InetSocketAddress) ((DatagramChannel) channel).getLocalAddress();
    }

    /** Whether something came that was not a packet. */
    boolean isDamaged() {
        return damaged;
    }

    /** Starts a thread that reads. What the receiver queues is sent after each read. */
    void listen(Consumer<Packet> receiver) {
        Thread thread = new Thread(() -> read(receiver), "wire");
        thread.setDaemon(true);
        thread.start();
    }

    synchronized void queue(Packet packet) throws IOException {
        byte[] wire = packet.wire();
        int count = (wire.length - 1) / fragmentBytes + 1;
        if (count == 1) {
            queue(packet.encodeFrame());
            return;
        }
        for (int i = 0; i < count; i++) {
            int from = i * fragmentBytes;
            byte[] piece =
                    Arrays.copyOfRange(wire, from, Math.min(wire.length, from + fragmentBytes));
            queue(
                    LpPacket.of(packet, i == 0 ? packet.headers() : LinkHeaders.NONE)
                            .withSequence(sequence++)
                            .withFragment(i, count, piece)
                            .encode());
        }
    }

    private void queue(byte[] frame) throws IOException {
        if (frame.length > out.remaining() || isDatagrams()) {
            flush();
        }
        out.put(frame);
    }

    synchronized void flush() throws IOException {
        try {
            for (out.flip(); out.hasRemaining(); ) {
                channel.write(out);
            }
        } finally {
            out.clear();
        }
    }

    private void read(Consumer<Packet> receiver) {
        ByteBuffer in = ByteBuffer.allocate(BUFFER_BYTES);
        try {
            while (channel.read(in) >= 0) {
                int at = 0;
                for (int end = endOfFrame(in, at); end <= in.position(); end = endOfFrame(in, at)) {
                    receiver.accept(Packet.decode(Arrays.copyOfRange(in.array(), at, end)));
                    at = end;
                }
                in.flip().position(at).compact();
                flush();
            }
        } catch (MalformedPacketException e) {
            damaged = true;
        } catch (IOException | UncheckedIOException closed) {
            // Whoever waits for an answer runs out of time.
        }
    }

    /** Frames have one-byte types and at most two-byte lengths. */
    private static int endOfFrame(ByteBuffer in, int at) {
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
