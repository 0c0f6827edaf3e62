package org.waypost.io.loop;

import io.netty.channel.IoEventLoop;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Promise;
import io.netty.util.concurrent.RejectedExecutionHandlers;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;

/**
 * The loop that reads sockets, forwards what came, and then writes each socket once. Every ready
 * socket gets one read a turn, so none can starve the others.
 */
public final class ForwardingLoop extends ThreadLoop {
    /** A socket is written before the batch ends once it has gathered this many bytes. */
    public static final int FLUSH_BYTES =
            Math.max(1, Math.min(Integer.getInteger("waypost.io.flushBytes", 128 << 10), 1 << 20));

    /** The same for packets: the peer can work on these while the rest are forwarded. */
    public static final int FLUSH_PACKETS = Integer.getInteger("waypost.io.flushPackets", 64);

    /** Bounds the write buffers in use when one packet goes out on thousands of faces. */
    private static final int MAX_DIRTY_SOCKETS = 64;

    /** How long tasks may run before the sockets get a turn. */
    private static final long TASK_QUANTUM_MILLIS = 1;

    /** Something that has gathered output. */
    public interface Output {
        void endBatch();
    }

    private final ArrayDeque<Output> dirty = new ArrayDeque<>();
    private final IoEventLoop netty;
    private long batchTime;

    public ForwardingLoop(long origin, IoHandlerFactory selector) {
        super(origin);
        netty = new BatchingLoop(selector);
    }

    @Override
    public IoEventLoop executor() {
        return netty;
    }

    @Override
    public long nanoTime() {
        return netty.inEventLoop() ? batchTime : readClock();
    }

    @Override
    void beforeTask() {
        beginBatch();
    }

    /** Reads the clock for the packets that follow. */
    public void beginBatch() {
        batchTime = readClock();
    }

    /** Waits until the selector has had a turn: only then does the JDK free a closed port. */
    public void awaitTurn() {
        if (!inLoop() && !netty.isShuttingDown()) {
            Promise<Boolean> turned = netty.newPromise();
            execute(() -> schedule(Duration.ZERO, () -> turned.setSuccess(true)));
            turned.awaitUninterruptibly(1, TimeUnit.SECONDS);
        }
    }

    /** Has the output told once when this batch ends. */
    public void markDirty(Output output) {
        if (dirty.size() >= MAX_DIRTY_SOCKETS) {
            endBatch();
        }
        dirty.add(output);
    }

    private void endBatch() {
        for (Output output = dirty.poll(); output != null; output = dirty.poll()) {
            output.endBatch();
        }
    }

    private final class BatchingLoop extends SingleThreadIoEventLoop {
        BatchingLoop(IoHandlerFactory selector) {
            super(
                    null,
                    new DefaultThreadFactory("waypost-forwarding", true),
                    selector,
                    Integer.MAX_VALUE,
                    RejectedExecutionHandlers.reject(),
                    TASK_QUANTUM_MILLIS);
        }

        /** Tasks and timers run between two calls, so their output leaves before the wait. */
        @Override
        protected int runIo() {
            endBatch();
            int ready = super.runIo();
            endBatch();
            return ready;
        }
    }
}
