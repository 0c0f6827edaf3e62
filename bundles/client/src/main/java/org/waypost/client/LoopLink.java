package org.waypost.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.Link;
import org.waypost.api.limit.Weight;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Packet;

/** Carries frames between a forwarding loop and the control loop, within bounds. */
final class LoopLink implements Link {
    static final int CAPACITY = Weight.affordable(8192) / 2;

    /** After this many frames, the control loop's other work gets a turn. */
    private static final int BATCH = 64;

    /** Far more than one turn of the forwarding loop can read from one socket. */
    private static final int MOST_REFUSED_BYTES = 4 << 20;

    private final Inbox inbox = new Inbox(CAPACITY);
    private final AtomicBoolean draining = new AtomicBoolean();
    private final AtomicInteger unsent = new AtomicInteger();
    private final AtomicInteger dropped = new AtomicInteger();
    private final EventLoop control;
    private volatile @Nullable FacePort port;
    private volatile @Nullable Consumer<byte[]> receiver;
    private volatile Runnable onClose = () -> {};

    // The Nacks for what did not fit. For the forwarding loop.
    private List<byte[]> refusals = new ArrayList<>();
    private int refusedBytes;

    LoopLink(EventLoop control) {
        this.control = control;
    }

    static byte[] congestionNack(Interest interest) {
        return new Nack(interest.withHeaders(LinkHeaders.NONE), NackReason.CONGESTION)
                .encodeFrame();
    }

    void attach(FacePort opened) {
        port = opened;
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

    /** Hands a frame to the forwarder, and counts the drop that it stands for. */
    void inject(byte[] frame, @Nullable DropReason drop) {
        if (unsent.get() >= CAPACITY) {
            dropped.incrementAndGet();
            return;
        }
        unsent.addAndGet(Weight.ofBytes(frame.length));
        port().loop().execute(() -> forward(frame, drop));
    }

    @Override
    public boolean send(byte[] frame) {
        Packet packet;
        try {
            packet = Packet.decode(frame);
        } catch (MalformedPacketException e) {
            return false;
        }
        if (inbox.offer(packet.headers().incomingFaceId(), frame)) {
            wake();
            return true;
        }
        return packet instanceof Interest interest && refuseSoon(interest);
    }

    @Override
    public void close() {
        control.execute(onClose);
    }

    /** Not at once, as a link may not call its port while it sends. */
    private boolean refuseSoon(Interest interest) {
        if (refusedBytes >= MOST_REFUSED_BYTES) {
            return false;
        }
        if (refusals.isEmpty()) {
            port().loop().execute(this::sendRefusals);
        }
        refusedBytes += interest.wire().length;
        return refusals.add(congestionNack(interest));
    }

    private void sendRefusals() {
        List<byte[]> nacks = refusals;
        refusals = new ArrayList<>();
        refusedBytes = 0;
        for (byte[] nack : nacks) {
            port().countDrop(DropReason.APPLICATION_BUSY);
            port().receive(nack);
        }
    }

    private void forward(byte[] frame, @Nullable DropReason drop) {
        unsent.addAndGet(-Weight.ofBytes(frame.length));
        for (int drops = dropped.getAndSet(0); drops > 0; drops--) {
            port().countDrop(DropReason.SEND_QUEUE_FULL);
        }
        if (drop != null) {
            port().countDrop(drop);
        }
        port().receive(frame);
        wake();
    }

    /** Input waits while output does, so that there is room for its answers. */
    private @Nullable Consumer<byte[]> readyReceiver() {
        return unsent.get() < CAPACITY / 4 ? receiver : null;
    }

    private void wake() {
        if (readyReceiver() != null && !inbox.isEmpty() && draining.compareAndSet(false, true)) {
            control.execute(this::drain);
        }
    }

    private void drain() {
        try {
            for (int i = 0; i < BATCH; i++) {
                Consumer<byte[]> current = readyReceiver();
                byte[] frame = current == null ? null : inbox.poll();
                if (current == null || frame == null) {
                    return;
                }
                current.accept(frame);
            }
        } finally {
            draining.set(false);
            wake();
        }
    }

    private FacePort port() {
        return Objects.requireNonNull(port);
    }
}
