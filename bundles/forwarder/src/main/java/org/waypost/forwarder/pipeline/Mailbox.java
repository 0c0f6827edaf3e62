package org.waypost.forwarder.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.packet.Tlv;

/**
 * Takes work from one forwarding thread to another, in order and in batches. Call it on the first.
 * When the second falls behind, the faces that bring the most are refused.
 */
final class Mailbox {
    private static final Logger LOG = LoggerFactory.getLogger(Mailbox.class);
    private static final int BATCH = 64;

    /** The heap that a parsed Data takes beside its bytes. */
    private static final int DATA_BYTES = 256;

    /** The most that a parsed prefix announcement takes. */
    private static final int ANNOUNCEMENT_BYTES = 6 * Tlv.MAX_PACKET_SIZE;

    /** From here on each face has a ration, and at twice this nothing is taken. */
    private static final long CROWDED_BYTES = 8 << 20;

    private static final long RATION_BYTES = 64 << 10;

    private final EventLoop from;
    private final Shard to;
    private final Runnable dispatchAtTurnEnd = this::endTurn;
    private final AtomicLong doneBytes = new AtomicLong();
    private final Map<RouterFace, Long> postedWhileCrowded = new HashMap<>();

    private Batch batch;
    private boolean turnEndAwaited;
    private long postedBytes;

    /** A late copy of {@link #doneBytes}, which the other thread keeps changing. */
    private long knownDoneBytes;

    Mailbox(EventLoop from, Shard to) {
        this.from = from;
        this.to = to;
        this.batch = new Batch(doneBytes, to);
    }

    /** Posts work on a face's packet, unless there is no room for that. */
    boolean offer(Packet packet, RouterFace face, Runnable work) {
        long weight = weightOf(packet);
        if (postedBytes - knownDoneBytes > CROWDED_BYTES && !hasRoomFor(weight, face)) {
            return false;
        }
        postedBytes += weight;
        batch.packets.add(packet);
        post(work);
        return true;
    }

    private static long weightOf(Packet packet) {
        if (packet instanceof Data data) {
            long own = DATA_BYTES + data.wire().length + (long) Long.BYTES * data.name().size();
            return data.headers().prefixAnnouncement() == null ? own : own + ANNOUNCEMENT_BYTES;
        }
        return Pit.costOf(packet instanceof Nack nack ? nack.interest() : (Interest) packet);
    }

    private boolean hasRoomFor(long weight, RouterFace face) {
        knownDoneBytes = doneBytes.get();
        long waiting = postedBytes - knownDoneBytes;
        if (waiting <= CROWDED_BYTES) {
            postedWhileCrowded.clear();
            return true;
        }
        return waiting <= 2 * CROWDED_BYTES
                && postedWhileCrowded.merge(face, weight, Long::sum) <= RATION_BYTES;
    }

    /** Posts work that must not be lost. */
    void post(Runnable work) {
        batch.work.add(work);
        if (batch.work.size() == BATCH) {
            dispatch();
        } else if (!turnEndAwaited) {
            turnEndAwaited = true;
            from.execute(dispatchAtTurnEnd);
        }
    }

    private void endTurn() {
        turnEndAwaited = false;
        if (!batch.work.isEmpty()) {
            dispatch();
        }
    }

    private void dispatch() {
        batch.postedBytes = postedBytes;
        to.loop().execute(batch);
        batch = new Batch(doneBytes, to);
    }

    private static final class Batch implements Runnable {
        final List<Runnable> work = new ArrayList<>(BATCH);
        final List<Packet> packets = new ArrayList<>(BATCH);
        long postedBytes;
        private final AtomicLong doneBytes;
        private final Shard to;

        /** Only keeps the compiler from dropping the reads. */
        @SuppressWarnings("unused")
        private int fetched;

        Batch(AtomicLong doneBytes, Shard to) {
            this.to = to;
            this.doneBytes = doneBytes;
        }

        @Override
        public void run() {
            doneBytes.lazySet(postedBytes);
            fetchPackets();
            // Most of what reaches the first thread is on its way out.
            if (to.index() > 0) {
                to.prefetcher().prefetch(packets);
            }
            for (Runnable each : work) {
                try {
                    each.run();
                } catch (RuntimeException e) {
                    LOG.error("Forwarding a packet failed", e);
                }
            }
        }

        /** The packets are in another core's cache. In a tight loop the waits for them overlap. */
        private void fetchPackets() {
            int sum = 0;
            for (Packet packet : packets) {
                Name name = packet.name();
                byte[] wire = packet.wire();
                sum += name.prefixHash(name.size()) + wire[wire.length / 2] + wire[wire.length - 1];
            }
            fetched = sum;
        }
    }
}
