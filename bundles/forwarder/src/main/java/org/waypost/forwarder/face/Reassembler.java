package org.waypost.forwarder.face;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.forwarder.table.Times;
import org.waypost.packet.Data;
import org.waypost.packet.LpPacket;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvWriter;

/** Joins one face's fragments. At a bound, the packet that has waited longest is given up. */
final class Reassembler {
    private static final int MOST_PARTIAL_PACKETS = 1024;
    private static final Duration PATIENCE = Duration.ofMillis(500);

    /** Long enough for a missing fragment's three resends at the initial time-out. */
    private static final Duration PATIENCE_WITH_RESENDS = Duration.ofSeconds(4);

    private static final Duration SWEEP_PERIOD = Duration.ofMillis(250);

    // The heap that is taken beside the fragments' bytes.
    private static final int PARTIAL_BYTES = 320;
    private static final int PIECE_BYTES = 24;

    /**
     * The unfinished packets of all faces, as peers can make faces by the thousand. The fragments
     * of a healthy packet come close together, so it is never the one that has waited longest.
     */
    static final class Budget {
        private final long limit = Math.min(32L << 20, Runtime.getRuntime().maxMemory() / 16);
        private final Set<Partial> leastRecentFirst = new LinkedHashSet<>();
        private long used;
        private @Nullable Cancellable sweep;
        private long sweepDue;
        private long pausedNanos;

        /**
         * A clock that stands still while the sweep is overdue. The router has then paused, and the
         * missing fragments may be waiting in its socket.
         */
        private long now(EventLoop loop) {
            long time = loop.nanoTime();
            if (sweep != null && time > sweepDue) {
                pausedNanos += time - sweepDue;
                sweepDue = time;
            }
            return time - pausedNanos;
        }

        private void sweepSoon(EventLoop loop) {
            if (sweep == null && !leastRecentFirst.isEmpty()) {
                sweepDue = Times.after(loop.nanoTime(), SWEEP_PERIOD);
                sweep = loop.schedule(SWEEP_PERIOD, () -> giveUpOnOld(loop));
            }
        }

        private void giveUpOnOld(EventLoop loop) {
            long now = now(loop);
            leastRecentFirst.stream()
                    .filter(partial -> partial.giveUpAt <= now)
                    .toList()
                    .forEach(Partial::giveUp);
            sweep = null;
            sweepSoon(loop);
        }

        private void stopIfIdle() {
            if (sweep != null && leastRecentFirst.isEmpty()) {
                sweep.cancel();
                sweep = null;
            }
        }
    }

    /** Ordered, so that sequence numbers made to collide stay cheap. */
    private record Key(Object sender, long firstSequence) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return Long.compare(firstSequence, other.firstSequence);
        }
    }

    private final class Partial {
        final Key key;
        final byte[] @Nullable [] pieces;
        LpPacket first = LpPacket.IDLE;
        int missing;
        int bytes;
        int cost;
        long giveUpAt;

        Partial(Key key, int count) {
            this.key = key;
            pieces = new byte[count][];
            missing = count;
            charge(PARTIAL_BYTES + Integer.BYTES * count);
        }

        void charge(int change) {
            cost += change;
            used += change;
            budget.used += change;
        }

        void forget() {
            charge(-cost);
            leastRecentFirst.remove(key);
            budget.leastRecentFirst.remove(this);
        }

        void giveUp() {
            forget();
            refuse();
        }
    }

    private final EventLoop loop;
    private final Traffic traffic;
    private final Budget budget;
    private final Map<Key, Partial> leastRecentFirst = new LinkedHashMap<>(2, 0.75f, true);
    private long used;

    Reassembler(EventLoop loop, Traffic traffic, Budget budget) {
        this.budget = budget;
        this.loop = loop;
        this.traffic = traffic;
    }

    /** Returns the whole packet's frame once this fragment completes it. */
    @Nullable LpPacket add(LpPacket frame, Object sender, boolean peerResends) {
        long count = frame.fragCount();
        long index = frame.fragIndex();
        if (frame.sequence().isEmpty()
                || count > Fragmenter.MOST_FRAGMENTS
                || index < 0
                || index >= count) {
            return refuse();
        }
        Partial partial =
                partialFor(new Key(sender, frame.sequence().getAsLong() - index), (int) count);
        if (partial.pieces.length != count || partial.pieces[(int) index] != null) {
            return refuse();
        }
        byte[] piece = requireNonNull(frame.fragment());
        partial.pieces[(int) index] = piece;
        partial.bytes += piece.length;
        partial.charge(PIECE_BYTES + piece.length);
        if (index == 0) {
            partial.first = frame.withReliability(OptionalLong.empty(), List.of());
            partial.charge(costOf(frame.headers().prefixAnnouncement()));
        }
        if (partial.bytes > Tlv.MAX_PACKET_SIZE) {
            partial.giveUp();
            return null;
        }
        if (--partial.missing > 0) {
            keep(partial, peerResends ? PATIENCE_WITH_RESENDS : PATIENCE);
            return null;
        }
        partial.forget();
        TlvWriter packet = new TlvWriter(partial.bytes);
        Arrays.stream(partial.pieces).forEach(packet::raw);
        return partial.first.withFragment(0, 1, packet.toByteArray());
    }

    private static int costOf(@Nullable Data announcement) {
        return announcement == null
                ? 0
                : announcement.wire().length + Long.BYTES * announcement.name().size();
    }

    private Partial partialFor(Key key, int count) {
        Partial partial = leastRecentFirst.get(key);
        if (partial != null && partial.giveUpAt > budget.now(loop)) {
            return partial;
        }
        if (partial != null) {
            partial.giveUp();
        }
        partial = new Partial(key, count);
        leastRecentFirst.put(key, partial);
        return partial;
    }

    private void keep(Partial partial, Duration patience) {
        partial.giveUpAt = Times.after(budget.now(loop), patience);
        budget.leastRecentFirst.remove(partial);
        budget.leastRecentFirst.add(partial);
        while (leastRecentFirst.size() > MOST_PARTIAL_PACKETS || used > budget.limit / 4) {
            leastRecentFirst.values().iterator().next().giveUp();
        }
        while (budget.used > budget.limit) {
            budget.leastRecentFirst.iterator().next().giveUp();
        }
        budget.sweepSoon(loop);
    }

    private @Nullable LpPacket refuse() {
        traffic.countDrop(DropReason.REASSEMBLY_FAILED);
        return null;
    }

    void close() {
        List.copyOf(leastRecentFirst.values()).forEach(Partial::forget);
        budget.stopIfIdle();
    }
}
