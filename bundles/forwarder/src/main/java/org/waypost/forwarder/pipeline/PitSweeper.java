package org.waypost.forwarder.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.waypost.api.table.NextHop;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.Timer;
import org.waypost.packet.Name;

/**
 * Brings the PIT up to date with new next hops and closed faces. That takes a pass over all
 * entries, so changes are gathered, and for longer the larger the PIT is.
 */
final class PitSweeper extends Timer {
    /** About twenty times what a pass spends on an entry. */
    private static final long WAIT_NANOS_PER_ENTRY = 2000;

    /** A batch of this many prefixes is kept as it came, as merging it would hold packets up. */
    private static final int LARGE_BATCH = 2048;

    private final Shard shard;
    private final Pipelines pipelines;
    private Map<Name, List<NextHop>> smallBatches = new HashMap<>();
    private List<Map<Name, List<NextHop>>> largeBatches = new ArrayList<>();
    private boolean wanted;
    private boolean walking;

    PitSweeper(Shard shard, Pipelines pipelines) {
        this.shard = shard;
        this.pipelines = pipelines;
    }

    void onNewNextHops(Map<Name, List<NextHop>> gains) {
        if (shard.pit().size() == 0) {
            return;
        }
        if (gains.size() >= LARGE_BATCH) {
            largeBatches.add(gains);
        } else {
            gains.forEach(
                    (prefix, hops) ->
                            smallBatches
                                    .computeIfAbsent(prefix, unused -> new ArrayList<>())
                                    .addAll(hops));
        }
        sweepSoon();
    }

    void onFaceClosed(RouterFace face) {
        if (face.pendingIn(shard.index()).bytes > 0) {
            sweepSoon();
        }
    }

    private void sweepSoon() {
        wanted = true;
        if (!isArmed() && !walking) {
            shard.timers()
                    .arm(this, shard.loop().nanoTime() + WAIT_NANOS_PER_ENTRY * shard.pit().size());
        }
    }

    @Override
    protected void expire() {
        List<Map<Name, List<NextHop>>> gains = largeBatches;
        if (!smallBatches.isEmpty()) {
            gains.add(smallBatches);
        }
        largeBatches = new ArrayList<>();
        smallBatches = new HashMap<>();
        wanted = false;
        walking = true;
        PitWalk.start(shard, entry -> update(entry, gains), this::afterWalk);
    }

    private void afterWalk() {
        walking = false;
        if (wanted) {
            sweepSoon();
        }
    }

    private void update(PitEntry entry, List<Map<Name, List<NextHop>>> gains) {
        if (dropClosedDownstreams(entry)) {
            pipelines.erase(entry);
        } else if (entry.firstDownstream != null && !gains.isEmpty()) {
            Name prefix = shard.routeFor(entry.interest).prefix();
            for (Map<Name, List<NextHop>> batch : gains) {
                batch.getOrDefault(prefix, List.of()).forEach(hop -> offer(entry, hop));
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
            shard.strategyOf(entry).afterNewNextHop(entry, hop);
        }
    }
}
