package org.waypost.forwarder.face;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.forwarder.table.Times;
import org.waypost.packet.LpPacket;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvWriter;

/** Joins one face's fragments. At a bound, its packet that has waited longest is given up. */
final class Reassembler {
    private static final int MOST_PARTIAL_PACKETS = 1024;
    private static final Duration PATIENCE = Duration.ofMillis(500);

    /** Long enough for a missing fragment's three resends at the initial time-out. */
    private static final Duration PATIENCE_WITH_RESENDS = Duration.ofSeconds(4);

    /** Counts the unfinished packets of all faces, as a peer can make faces by the thousand. */
    static final class Budget {
        private static final int LIMIT = 8192;

        private int used;
    }

    private record Key(Object sender, long firstSequence) {}

    private static final class Partial {
        final byte[] @Nullable [] pieces;
        LpPacket first = LpPacket.IDLE;
        int missing;
        int bytes;
        long giveUpAt;

        Partial(int count) {
            pieces = new byte[count][];
            missing = count;
        }
    }

    private final EventLoop loop;
    private final Traffic traffic;
    private final Budget budget;
    private final Map<Key, Partial> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Cancellable sweep;

    Reassembler(EventLoop loop, Traffic traffic, Budget budget) {
        this.budget = budget;
        this.loop = loop;
        this.traffic = traffic;
    }

    /** Returns the whole packet's frame once this fragment completes it. */
    @Nullable LpPacket add(LpPacket frame, Object sender, boolean peerResends) {
        int before = leastRecentFirst.size();
        LpPacket whole = join(frame, sender, peerResends);
        budget.used += leastRecentFirst.size() - before;
        return whole;
    }

    private @Nullable LpPacket join(LpPacket frame, Object sender, boolean peerResends) {
        long count = frame.fragCount();
        long index = frame.fragIndex();
        if (frame.sequence().isEmpty()
                || count > Fragmenter.MOST_FRAGMENTS
                || index < 0
                || index >= count) {
            return refuse();
        }
        Key key = new Key(sender, frame.sequence().getAsLong() - index);
        Partial partial = partialFor(key, (int) count);
        if (partial.pieces.length != count || partial.pieces[(int) index] != null) {
            return refuse();
        }
        byte[] piece = requireNonNull(frame.fragment());
        partial.pieces[(int) index] = piece;
        partial.bytes += piece.length;
        if (index == 0) {
            partial.first = frame.withReliability(OptionalLong.empty(), List.of());
        }
        partial.giveUpAt =
                Times.after(loop.nanoTime(), peerResends ? PATIENCE_WITH_RESENDS : PATIENCE);
        if (partial.bytes > Tlv.MAX_PACKET_SIZE) {
            leastRecentFirst.remove(key);
            return refuse();
        }
        if (--partial.missing > 0) {
            return null;
        }
        leastRecentFirst.remove(key);
        TlvWriter packet = new TlvWriter(partial.bytes);
        Arrays.stream(partial.pieces).forEach(packet::raw);
        return partial.first.withFragment(0, 1, packet.toByteArray());
    }

    private Partial partialFor(Key key, int count) {
        Partial partial = leastRecentFirst.get(key);
        if (partial != null && partial.giveUpAt > loop.nanoTime()) {
            return partial;
        }
        if (partial != null) {
            refuse();
        } else if (isFull()) {
            leastRecentFirst.remove(leastRecentFirst.keySet().iterator().next());
            refuse();
        }
        partial = new Partial(count);
        leastRecentFirst.put(key, partial);
        if (sweep == null) {
            sweep = loop.schedule(PATIENCE, this::giveUpOnOld);
        }
        return partial;
    }

    /** Every face may have one, which is enough for fragments that come in order. */
    private boolean isFull() {
        return leastRecentFirst.size() >= (budget.used < Budget.LIMIT ? MOST_PARTIAL_PACKETS : 1);
    }

    private void giveUpOnOld() {
        long now = loop.nanoTime();
        for (Iterator<Partial> partials = leastRecentFirst.values().iterator();
                partials.hasNext(); ) {
            if (partials.next().giveUpAt <= now) {
                partials.remove();
                budget.used--;
                refuse();
            }
        }
        sweep = leastRecentFirst.isEmpty() ? null : loop.schedule(PATIENCE, this::giveUpOnOld);
    }

    private @Nullable LpPacket refuse() {
        traffic.countDrop(DropReason.REASSEMBLY_FAILED);
        return null;
    }

    void close() {
        if (sweep != null) {
            sweep.cancel();
        }
        budget.used -= leastRecentFirst.size();
        leastRecentFirst.clear();
    }
}
