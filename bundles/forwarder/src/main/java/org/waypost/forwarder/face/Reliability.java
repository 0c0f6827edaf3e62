package org.waypost.forwarder.face;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.strategy.RttEstimator;
import org.waypost.packet.LpPacket;
import org.waypost.packet.Packet;

/** NDNLPv2's best-effort link reliability: acknowledges frames, and sends lost ones again. */
final class Reliability {
    /** What it needs of its link service. */
    interface Wire {
        int mtu();

        void transmit(byte[] frame);

        void onWindowFull();

        void onLost(Packet packet);
    }

    private static final int MOST_RESENDS = 3;
    private static final int LATER_ACKS_FOR_LOSS = 3;
    private static final int MOST_UNACKNOWLEDGED = 8192;

    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 64;

    /** A packet whose frames are under way. */
    private static final class Outgoing {
        final Packet packet;
        boolean abandoned;

        Outgoing(Packet packet) {
            this.packet = packet;
        }
    }

    private static final class Sent {
        final Outgoing owner;
        final LpPacket frame;
        long txSequence;
        long sentAt;
        int resends;
        int laterAcks;

        Sent(Outgoing owner, LpPacket frame) {
            this.owner = owner;
            this.frame = frame;
        }

        /** Its own, and its part of the packet's. */
        long bytes() {
            return 2L * Objects.requireNonNull(frame.fragment()).length;
        }
    }

    private final EventLoop loop;
    private final Wire wire;
    private final Acknowledger acknowledger;
    private final RttEstimator rtt = new RttEstimator();
    private final Map<Long, Sent> oldestFirst = new LinkedHashMap<>();
    private long unacknowledgedBytes;
    private long nextTxSequence;
    private long timerDeadline = Long.MAX_VALUE;
    private Cancellable timer = () -> {};

    Reliability(EventLoop loop, Wire wire, long firstTxSequence) {
        this.loop = loop;
        this.wire = wire;
        this.acknowledger = new Acknowledger(loop, wire);
        this.nextTxSequence = firstTxSequence;
    }

    /** Returns false if too many frames wait for acknowledgement to take these. */
    boolean send(Packet packet, List<LpPacket> frames) {
        if (oldestFirst.size() + frames.size() > MOST_UNACKNOWLEDGED
                || unacknowledgedBytes >= MOST_BYTES) {
            wire.onWindowFull();
            return false;
        }
        Outgoing owner = new Outgoing(packet);
        frames.forEach(frame -> transmit(new Sent(owner, frame)));
        watchOldest();
        return true;
    }

    /** Takes a frame's Acks and TxSequence. Returns false if its contents were delivered before. */
    boolean accept(LpPacket frame, Object sender) {
        boolean isNew = acknowledger.accept(frame, sender, rtt.rtoNanos());
        frame.acks().forEach(this::onAck);
        watchOldest();
        return isNew;
    }

    private void transmit(Sent sent) {
        sent.txSequence = nextTxSequence++;
        sent.sentAt = loop.nanoTime();
        sent.laterAcks = 0;
        oldestFirst.put(sent.txSequence, sent);
        unacknowledgedBytes += sent.bytes();
        wire.transmit(acknowledger.encodeWithAcks(sent.frame, OptionalLong.of(sent.txSequence)));
    }

    private void onAck(long txSequence) {
        Sent acknowledged = oldestFirst.remove(txSequence);
        if (acknowledged == null) {
            return;
        }
        unacknowledgedBytes -= acknowledged.bytes();
        if (acknowledged.resends == 0) {
            rtt.addSample(loop.nanoTime() - acknowledged.sentAt);
        }
        List<Sent> lost = new ArrayList<>();
        for (Sent earlier : oldestFirst.values()) {
            if (earlier.txSequence - txSequence > 0) {
                break;
            }
            if (++earlier.laterAcks >= LATER_ACKS_FOR_LOSS) {
                lost.add(earlier);
            }
        }
        lost.forEach(this::resendOrAbandon);
    }

    private void resendOrAbandon(Sent sent) {
        oldestFirst.remove(sent.txSequence);
        unacknowledgedBytes -= sent.bytes();
        if (sent.owner.abandoned) {
            return;
        }
        if (sent.resends++ < MOST_RESENDS) {
            transmit(sent);
        } else {
            sent.owner.abandoned = true;
            wire.onLost(sent.owner.packet);
        }
    }

    /** One timer serves all frames. It is only ever moved forward in time by firing. */
    private void watchOldest() {
        if (oldestFirst.isEmpty()) {
            return;
        }
        long deadline = oldest().sentAt + rtt.rtoNanos();
        if (deadline < timerDeadline) {
            timer.cancel();
            timerDeadline = deadline;
            timer =
                    loop.schedule(
                            Duration.ofNanos(Math.max(0, deadline - loop.nanoTime())),
                            this::onTimeout);
        }
    }

    private void onTimeout() {
        timerDeadline = Long.MAX_VALUE;
        long sentBy = loop.nanoTime() - rtt.rtoNanos();
        while (!oldestFirst.isEmpty() && oldest().sentAt <= sentBy) {
            resendOrAbandon(oldest());
        }
        watchOldest();
    }

    private Sent oldest() {
        return oldestFirst.values().iterator().next();
    }

    void close() {
        timer.cancel();
        acknowledger.close();
        oldestFirst.clear();
    }
}
