package org.waypost.testkit;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LpPacket;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.packet.Signer;
import org.waypost.packet.Tlv;

/** The far end of a face of a {@link LiveRouter}. It blocks, and fails if nothing comes. */
public abstract class WirePeer implements AutoCloseable {
    private int nonce = new SplittableRandom().nextInt();

    public abstract void send(byte[] bytes) throws IOException;

    /** The next frame. Throws {@link java.io.EOFException} once the router has hung up. */
    public abstract byte[] receive() throws IOException;

    @Override
    public void close() throws IOException {}

    /** A port that is free for TCP and for UDP. */
    public static int freePort() {
        while (true) {
            try (ServerSocket tcp = new ServerSocket(0);
                    DatagramSocket udp = new DatagramSocket(tcp.getLocalPort())) {
                return udp.getLocalPort();
            } catch (BindException takenForUdp) {
                // Try the next one.
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static WirePeer stream(SocketChannel channel) {
        DataInputStream input = new DataInputStream(Channels.newInputStream(channel));
        return new WirePeer() {
            @Override
            public void send(byte[] bytes) throws IOException {
                channel.write(ByteBuffer.wrap(bytes));
            }

            @Override
            public byte[] receive() throws IOException {
                ByteBuffer frame = ByteBuffer.allocate(2 * Tlv.MAX_PACKET_SIZE);
                frame.put(input.readByte());
                int length = input.readUnsignedByte();
                frame.put((byte) length);
                if (length == 253) {
                    length = input.readUnsignedShort();
                    frame.putShort((short) length);
                }
                input.readFully(frame.array(), frame.position(), length);
                return Arrays.copyOf(frame.array(), frame.position() + length);
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }

    /** The socket must be connected. */
    public static WirePeer datagrams(DatagramSocket socket) throws IOException {
        socket.setSoTimeout((int) LiveRouter.PATIENCE.toMillis());
        return new WirePeer() {
            @Override
            public void send(byte[] bytes) throws IOException {
                socket.send(new DatagramPacket(bytes, bytes.length));
            }

            @Override
            public byte[] receive() throws IOException {
                DatagramPacket packet = new DatagramPacket(new byte[0xFFFF], 0xFFFF);
                socket.receive(packet);
                return Arrays.copyOf(packet.getData(), packet.getLength());
            }

            @Override
            public void close() {
                socket.close();
            }
        };
    }

    static WirePeer inside(FaceTable faces, EventLoop loop, Consumer<Face> onOpen) {
        BlockingQueue<byte[]> frames = new LinkedBlockingQueue<>();
        Link link =
                new Link() {
                    @Override
                    public boolean send(byte[] frame) {
                        return frames.add(frame);
                    }

                    @Override
                    public void close() {}
                };
        FaceUri uri = FaceUri.of("test", "");
        FacePort port =
                faces.open(new FaceSpec("", uri, uri).withScope(FaceScope.LOCAL), link, loop);
        onOpen.accept(port.face());
        return new WirePeer() {
            @Override
            public void send(byte[] bytes) {
                loop.execute(() -> port.receive(bytes));
            }

            @Override
            public byte[] receive() throws IOException {
                return take(frames);
            }
        };
    }

    protected static byte[] take(BlockingQueue<byte[]> frames) throws IOException {
        try {
            byte[] frame = frames.poll(LiveRouter.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (frame == null) {
                throw new IOException("no packet came");
            }
            return frame;
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }

    /** The wire of an Interest with a new nonce. */
    public final byte[] interest(String name) {
        return Interest.builder(Name.parse(name))
                .nonce(nonce++)
                .lifetime(LiveRouter.PATIENCE)
                .build()
                .wire();
    }

    public final Packet receivePacket() throws IOException {
        byte[] frame = receive();
        try {
            if (LpPacket.isLpPacket(frame)) {
                return LpPacket.decode(frame).toPacket();
            }
            return frame[0] == Tlv.DATA ? Data.decode(frame) : Interest.decode(frame);
        } catch (MalformedPacketException e) {
            throw new IOException(e);
        }
    }

    /** Answers the next Interest with so many bytes of content. */
    public final Data answer(int size) throws IOException {
        Name name = ((Interest) receivePacket()).name();
        byte[] content = new byte[size];
        new SplittableRandom(name.hashCode()).nextBytes(content);
        Data data = Data.builder(name).content(content).sign(Signer.DIGEST);
        send(data.wire());
        return data;
    }

    /** Fetches a name from a producer through the router, and checks every byte. */
    public final void fetch(String name, WirePeer producer, int size) throws IOException {
        send(interest(name));
        expect(producer.answer(size));
    }

    public final void expect(Data data) throws IOException {
        Packet packet = receivePacket();
        if (!Arrays.equals(packet.wire(), data.wire())) {
            throw new AssertionError("expected " + data + " but got " + packet);
        }
    }
}
