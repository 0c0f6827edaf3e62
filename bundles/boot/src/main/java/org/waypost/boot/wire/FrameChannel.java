package org.waypost.boot.wire;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** Frames on a blocking socket: a kind, a length of four bytes, the bytes. One thread reads. */
@SuppressWarnings("EnumOrdinal") // Kind promises its order
public final class FrameChannel implements Closeable {
    public static final String VERSION = "1";
    private static final int HEADER = 5;

    private final SocketChannel socket;

    public FrameChannel(SocketChannel socket) {
        this.socket = socket;
    }

    public Frame read() throws IOException {
        ByteBuffer header = ByteBuffer.wrap(readFully(HEADER));
        int kind = header.get();
        int length = header.getInt();
        if (kind < 0 || kind >= Kind.values().length || length < 0 || length > Frame.LARGEST) {
            throw new IOException("the peer does not speak the control protocol");
        }
        return new Frame(Kind.values()[kind], readFully(length));
    }

    public synchronized void write(Frame frame) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(HEADER + frame.bytes().length);
        buffer.put((byte) frame.kind().ordinal()).putInt(frame.bytes().length).put(frame.bytes());
        buffer.flip();
        while (buffer.hasRemaining()) {
            socket.write(buffer);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private byte[] readFully(int length) throws IOException {
        byte[] bytes = new byte[length];
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            if (socket.read(buffer) < 0) {
                throw new EOFException("the connection was closed");
            }
        }
        return bytes;
    }
}
