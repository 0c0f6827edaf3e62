package org.waypost.io.stream;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Backend;

/** What the streams of one loop share, so that an idle connection holds no buffer. */
public final class StreamContext {
    /** What one connection may read in its turn. */
    private static final int READ_BYTES = 128 << 10;

    static final int MAX_LEFTOVER = 16 << 10;
    static final int WRITE_BYTES = ForwardingLoop.FLUSH_BYTES + (16 << 10);

    final ForwardingLoop loop;
    final Backend backend;
    final ByteBuffer readBuffer = ByteBuffer.allocateDirect(READ_BYTES);
    final byte[] input = new byte[MAX_LEFTOVER + READ_BYTES];

    /** The frames that are about to be handed to the core together. */
    final List<byte[]> run = new ArrayList<>();

    /** What waits for slow peers. */
    final Holdings backlogs;

    /** The beginnings of packets whose ends have yet to come. */
    final Holdings leftovers;

    private final ArrayDeque<ByteBuffer> writeBuffers = new ArrayDeque<>();

    public StreamContext(ForwardingLoop loop, Backend backend) {
        this.loop = loop;
        this.backend = backend;
        backlogs = new Holdings(Runtime.getRuntime().maxMemory() / 8, loop::nanoTime);
        leftovers = new Holdings(Runtime.getRuntime().maxMemory() / 32, loop::nanoTime);
    }

    ByteBuffer borrowWriteBuffer() {
        ByteBuffer buffer = writeBuffers.poll();
        return buffer != null ? buffer : ByteBuffer.allocateDirect(WRITE_BYTES);
    }

    void giveBack(ByteBuffer buffer) {
        writeBuffers.push(buffer.clear());
    }
}
