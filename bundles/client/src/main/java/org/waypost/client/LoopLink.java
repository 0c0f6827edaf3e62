package org.waypost.client;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Link;

/** Hands frames from a forwarding loop to the control loop. A full queue drops the newest. */
final class LoopLink implements Link {
    static final int CAPACITY = 4096;

    /** After this many frames, the control loop's other work gets a turn. */
    private static final int BATCH = 64;

    private final BlockingQueue<byte[]> frames = new LinkedBlockingQueue<>(CAPACITY);
    private final AtomicBoolean draining = new AtomicBoolean();
    private final EventLoop control;
    private volatile @Nullable Consumer<byte[]> receiver;
    private volatile Runnable onClose = () -> {};

    LoopLink(EventLoop control) {
        this.control = control;
    }

    /** While there is no receiver, frames wait. */
    void deliverTo(@Nullable Consumer<byte[]> newReceiver) {
        receiver = newReceiver;
        wake();
    }

    void whenClosed(Runnable task) {
        onClose = task;
    }

    boolean tells(Runnable task) {
        return onClose == task;
    }

    @Override
    public boolean send(byte[] frame) {
        boolean taken = frames.offer(frame);
        wake();
        return taken;
    }

    @Override
    public void close() {
        control.execute(onClose);
    }

    private void wake() {
        if (receiver != null && !frames.isEmpty() && draining.compareAndSet(false, true)) {
            control.execute(this::drain);
        }
    }

    private void drain() {
        try {
            Consumer<byte[]> current = receiver;
            for (int i = 0; i < BATCH && current != null && !frames.isEmpty(); i++) {
                current.accept(frames.remove());
            }
        } finally {
            draining.set(false);
            wake();
        }
    }
}
