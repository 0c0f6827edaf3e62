package org.waypost.io.stream;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.RawSocket;

/**
 * The sending half of a stream. A batch gathers in one direct buffer; what the socket refuses waits
 * on the heap. A failed write only ends the output: the reading half sees the same failure, after
 * the packets that the peer sent before it left.
 */
final class StreamOutput implements ForwardingLoop.Output {
    static final int MAX_BACKLOG = 4 << 20;

    /** Once all connections together hold this much, one that has stalled gets little more. */
    private static final long TIGHT = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 32);

    /** What a waiting frame takes beside its bytes. */
    private static final int FRAME_BYTES = 32;

    private static final int SMALL_BACKLOG = 16 << 10;

    private final StreamContext context;
    private final RawSocket socket;
    private final Runnable onBlockedChange;
    private final Holdings.Share share;
    private ArrayDeque<byte[]> backlog = new ArrayDeque<>(0);

    private int sentOfFirst;
    private int backlogBytes;
    private @Nullable ByteBuffer batch;
    private int batchPackets;
    private boolean ended;

    /**
     * {@code onGivenUp} runs in a task of its own, after the output has ended for lack of memory.
     */
    StreamOutput(
            StreamContext context, RawSocket socket, Runnable onBlockedChange, Runnable onGivenUp) {
        share =
                context.backlogs.share(
                        () -> {
                            end();
                            context.loop.execute(onGivenUp);
                        });
        this.context = context;
        this.socket = socket;
        this.onBlockedChange = onBlockedChange;
    }

    int backlogBytes() {
        return backlogBytes;
    }

    boolean send(byte[] bytes) {
        if (ended) {
            return true;
        }
        if (backlogBytes > 0) {
            return queue(bytes);
        }
        ByteBuffer buffer = batch;
        if (buffer == null) {
            context.loop.markDirty(this);
            buffer = context.borrowWriteBuffer();
            batch = buffer;
        }
        if (bytes.length > buffer.remaining()) {
            write(buffer);
            return ended || queue(bytes);
        }
        buffer.put(bytes);
        if (++batchPackets >= ForwardingLoop.FLUSH_PACKETS
                || buffer.position() >= ForwardingLoop.FLUSH_BYTES) {
            write(buffer);
        }
        return true;
    }

    @Override
    public void endBatch() {
        ByteBuffer buffer = batch;
        if (buffer != null) {
            batch = null;
            write(buffer);
            context.giveBack(buffer);
        }
    }

    /** Writes one buffer's worth of the backlog, now that the socket has room. */
    void drain() {
        if (backlogBytes == 0) {
            return;
        }
        ByteBuffer buffer = context.borrowWriteBuffer();
        int skip = sentOfFirst;
        for (byte[] bytes : backlog) {
            buffer.put(bytes, skip, Math.min(bytes.length - skip, buffer.remaining()));
            skip = 0;
            if (!buffer.hasRemaining()) {
                break;
            }
        }
        if (tryWrite(buffer.flip())) {
            forget(buffer.position());
        }
        context.giveBack(buffer);
    }

    void end() {
        ended = true;
        forget(backlogBytes);
    }

    private void write(ByteBuffer buffer) {
        batchPackets = 0;
        if (buffer.flip().hasRemaining() && tryWrite(buffer) && buffer.hasRemaining()) {
            byte[] rest = new byte[buffer.remaining()];
            buffer.get(rest);
            hold(rest);
        }
        buffer.clear();
    }

    private boolean tryWrite(ByteBuffer buffer) {
        try {
            if (!ended) {
                socket.write(buffer);
            }
        } catch (IOException e) {
            end();
        }
        return !ended;
    }

    private boolean queue(byte[] bytes) {
        int wanted = share.bytes() + bytes.length + FRAME_BYTES;
        boolean fits = wanted <= SMALL_BACKLOG || (wanted <= MAX_BACKLOG && findRoomForMuch());
        if (fits) {
            hold(bytes);
        }
        return fits;
    }

    /** Peers that never read must not keep those that do on short rations for ever. */
    private boolean findRoomForMuch() {
        Holdings all = context.backlogs;
        if (share.hasStalled()) {
            return all.total() < TIGHT;
        }
        all.giveUpStalledDownTo(2 * TIGHT);
        return all.total() < 2 * TIGHT;
    }

    private void hold(byte[] bytes) {
        backlog.add(bytes);
        account(bytes.length);
    }

    private void forget(int count) {
        sentOfFirst += count;
        while (!backlog.isEmpty() && backlog.getFirst().length <= sentOfFirst) {
            sentOfFirst -= backlog.removeFirst().length;
        }
        if (backlog.isEmpty()) {
            // A deque never shrinks.
            backlog = new ArrayDeque<>(0);
        }
        account(-count);
    }

    private void account(int change) {
        boolean wasBlocked = backlogBytes > 0;
        backlogBytes += change;

        if (wasBlocked != (backlogBytes > 0)) {
            onBlockedChange.run();
        }
        share.set(backlogBytes + FRAME_BYTES * backlog.size(), change < 0);
    }
}
