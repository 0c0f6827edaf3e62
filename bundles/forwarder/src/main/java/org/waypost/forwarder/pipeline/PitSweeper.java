package org.waypost.forwarder.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.Timer;
import org.waypost.packet.Name;

/**
 * Brings the PIT up to date with new next hops and closed faces. Each takes a pass over all
 * entries, so changes are gathered, and for longer the larger the PIT is.
 */
final class PitSweeper extends Timer {
    /** About twenty times what a pass spends on an entry. */
    private static final long WAIT_NANOS_PER_ENTRY = 2000;

    private final Shard shard;
    private final Pipelines pipelines;
    private Map<Name, List<NextHop>> newNextHops = new HashMap<>();
    private boolean facesClosed;

    PitSweeper(Shard shard, Pipelines pipelines) {
        this.shard = shard;
        this.pipelines = pipelines;
    }

    void onNewNextHops(List<FibEntry> gains) {
        if (shard.pit().size() > 0) {
            gains.forEach(
                    gain ->
                            newNextHops
                                    .computeIfAbsent(gain.prefix(), prefix -> new ArrayList<>())
                                    .addAll(gain.nextHops()));
            sweepSoon();
        }
    }

    void onFaceClosed(RouterFace face) {
        if (face.pendingBytes() > 0) {
            facesClosed = true;
            sweepSoon();
        }
    }

    private void sweepSoon() {
        if (!isArmed()) {
            shard.timers()
                    .arm(this, shard.loop().nanoTime() + WAIT_NANOS_PER_ENTRY * shard.pit().size());
        }
    }

    @Override
    protected void expire() {
        if (facesClosed) {
            facesClosed = false;
            shard.pit().select(PitSweeper::dropClosedDownstreams).forEach(pipelines::erase);
        }
        Map<Name, List<NextHop>> gains = newNextHops;
        if (!gains.isEmpty()) {
            newNextHops = new HashMap<>();
            Function<PitEntry, List<NextHop>> gainedBy =
                    entry -> gains.getOrDefault(shard.routeFor(entry.interest).prefix(), List.of());
            for (PitEntry entry :
                    shard.pit()
                            .select(
                                    each ->
                                            each.firstDownstream != null
                                                    && !gainedBy.apply(each).isEmpty())) {
                gainedBy.apply(entry).forEach(hop -> offer(entry, hop));
            }
        }
    }

    /** Returns whether that left the entry with nobody to serve. */
    private static boolean dropClosedDownstreams(PitEntry entry) {
        boolean hadDownstreams = entry.firstDownstream != null;
        for (Downstream in = entry.firstDownstream; in != null; in = in.next) {
            if (in.face.isClosed()) {
                entry.removeDownstream(in.face);
            }
        }
        return hadDownstreams && entry.firstDownstream == null;
    }

    private void offer(PitEntry entry, NextHop hop) {
        // An Interest that came after the FIB changed has seen the next hop already.
        Upstream asked = entry.outRecord(hop.face());
        if (asked == null || !asked.isPending(shard.loop().nanoTime())) {
            entry.strategy.afterNewNextHop(entry, hop);
        }
    }
}
