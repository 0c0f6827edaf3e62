package org.waypost.forwarder.face;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.packet.LpPacket;

/** The receiving half of link reliability: owes Acks, and knows a frame that comes again. */
final class Acknowledger {
    private static final Duration IDLE_ACK_DELAY = Duration.ofMillis(5);
    private static final int MOST_REMEMBERED = 65_536;
    private static final int MOST_OWED = 256;

    /** An LpPacket's length field may grow by this much when Acks are added. */
    private static final int LENGTH_GROWTH = 2;

    private record Delivery(Object sender, long sequence) {}

    private final EventLoop loop;
    private final Reliability.Wire wire;
    private final Deque<Long> owed = new ArrayDeque<>();
    private final Map<Delivery, Long> deliveredAt = new LinkedHashMap<>();
    private @Nullable Cancellable idleAck;

    Acknowledger(EventLoop loop, Reliability.Wire wire) {
        this.loop = loop;
        this.wire = wire;
    }

    /**
     * Returns false for a frame whose Sequence was seen within about one time-out. No longer, as a
     * restarted NFD counts from the same number again.
     */
    boolean accept(LpPacket frame, Object sender, long rtoNanos) {
        if (frame.txSequence().isEmpty()) {
            return true;
        }
        owed.add(frame.txSequence().getAsLong());
        if (owed.size() >= MOST_OWED) {
            sendIdleAcks();
        } else if (idleAck == null) {
            idleAck = loop.schedule(IDLE_ACK_DELAY, this::onIdle);
        }
        long now = loop.nanoTime();
        forgetBefore(now - 2 * rtoNanos);
        return frame.sequence().isEmpty()
                || deliveredAt.putIfAbsent(new Delivery(sender, frame.sequence().getAsLong()), now)
                        == null;
    }

    private void forgetBefore(long time) {
        Iterator<Long> times = deliveredAt.values().iterator();
        while (times.hasNext() && (times.next() < time || deliveredAt.size() >= MOST_REMEMBERED)) {
            times.remove();
        }
    }

    /** Encodes a frame with as many of the owed Acks as fit. */
    byte[] encodeWithAcks(LpPacket frame, OptionalLong txSequence) {
        byte[] plain = frame.withReliability(txSequence, List.of()).encode();
        int count =
                Math.min(
                        owed.size(),
                        (wire.mtu() - plain.length - LENGTH_GROWTH) / LpPacket.ACK_SIZE);
        if (count <= 0) {
            return plain;
        }
        List<Long> acks = new ArrayList<>(count);
        while (acks.size() < count) {
            acks.add(owed.remove());
        }
        return frame.withReliability(txSequence, acks).encode();
    }

    private void onIdle() {
        idleAck = null;
        sendIdleAcks();
    }

    private void sendIdleAcks() {
        for (int before = Integer.MAX_VALUE; !owed.isEmpty() && owed.size() < before; ) {
            before = owed.size();
            wire.transmit(encodeWithAcks(LpPacket.IDLE, OptionalLong.empty()));
        }
        owed.clear();
    }

    void close() {
        if (idleAck != null) {
            idleAck.cancel();
        }
    }
}
