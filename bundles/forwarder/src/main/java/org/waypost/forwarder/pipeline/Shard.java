package org.waypost.forwarder.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.waypost.api.EventLoop;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.forwarder.cache.Cache;
import org.waypost.forwarder.face.Faces;
import org.waypost.forwarder.face.PacketSink;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.ForwardingTable;
import org.waypost.forwarder.table.PrefixTable;
import org.waypost.forwarder.table.TimerWheel;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;

/**
 * All that one forwarding thread owns: a PIT, a cache, a dead nonce list, strategy instances and
 * their timers. Only the face table and the FIB are shared. Call it on its loop.
 */
public final class Shard implements PacketSink {
    /** The sizes of the tables, and how the PIT's entries have ended. */
    public record Counts(
            int pitEntries,
            long pitBytes,
            int measurements,
            int cached,
            long satisfied,
            long unsatisfied) {
        public Counts plus(Counts other) {
            return new Counts(
                    pitEntries + other.pitEntries,
                    pitBytes + other.pitBytes,
                    measurements + other.measurements,
                    cached + other.cached,
                    satisfied + other.satisfied,
                    unsatisfied + other.unsatisfied);
        }
    }

    private final int index;
    private final EventLoop loop;
    private final RandomGenerator random;
    private final Faces faces;
    private final ForwardingTable fib;
    private final Pit pit;
    private final Cache cache;
    private final Egress egress = new Egress();
    private final TimerWheel timers;
    private final PrefixTable<StrategyHost> strategies = new PrefixTable<>();
    private final Pipelines pipelines;
    private final PitSweeper sweeper;
    private final Prefetcher prefetcher;
    private boolean handOverWanted;
    private boolean handingOver;

    public Shard(
            int index,
            EventLoop loop,
            RandomGenerator random,
            Faces faces,
            ForwardingTable fib,
            Cache cache) {
        this.index = index;
        this.loop = loop;
        this.random = random;
        this.faces = faces;
        this.fib = fib;
        this.pit = new Pit(index);
        this.cache = cache;
        this.timers = new TimerWheel(loop);
        this.pipelines = new Pipelines(this, random);
        this.prefetcher = new Prefetcher(cache, fib);
        this.sweeper = new PitSweeper(this, pipelines);
        strategies.put(Name.ROOT, new StrategyHost(this, StrategyBinding.fallback(Name.ROOT)));
    }

    @Override
    public void onPacket(Packet packet, RouterFace ingress) {
        if (packet instanceof Interest interest) {
            pipelines.onIncomingInterest(interest, ingress, null);
        } else if (packet instanceof Data data) {
            pipelines.onIncomingData(data, ingress, null);
        } else {
            pipelines.onIncomingNack((Nack) packet, ingress);
        }
    }

    @Override
    public void prefetch(List<Packet> packets, RouterFace ingress) {
        prefetcher.prefetch(packets);
    }

    @Override
    public void onDroppedInterest(Interest interest, RouterFace egress) {
        pipelines.onDroppedInterest(interest, egress);
    }

    @Override
    public void onFaceClosed(RouterFace face) {
        sweeper.onFaceClosed(face);
    }

    public void onNewNextHops(Map<Name, List<NextHop>> gains) {
        sweeper.onNewNextHops(gains);
    }

    /**
     * Replaces and removes strategy instances. Pending Interests stay, and pass to the new ones.
     */
    public void changeStrategies(List<StrategyBinding> bound, List<Name> unbound) {
        for (Name prefix : unbound) {
            retireStrategyOf(prefix);
            strategies.remove(prefix);
        }
        for (StrategyBinding binding : bound) {
            retireStrategyOf(binding.prefix());
            strategies.put(binding.prefix(), new StrategyHost(this, binding));
        }
        handOverWanted = true;
        handOverEntries();
    }

    private void handOverEntries() {
        if (handOverWanted && !handingOver) {
            handOverWanted = false;
            handingOver = true;
            PitWalk.start(
                    this,
                    this::handOver,
                    () -> {
                        handingOver = false;
                        handOverEntries();
                    });
        }
    }

    /** The entry's strategy; it passes to its new one now if the pass has not reached it yet. */
    StrategyHost strategyOf(PitEntry entry) {
        if (handingOver) {
            handOver(entry);
        }
        return entry.strategy;
    }

    private void handOver(PitEntry entry) {
        StrategyHost host = strategyFor(entry.name());
        if (host != entry.strategy) {
            entry.handOver(host);
        }
    }

    private void retireStrategyOf(Name prefix) {
        StrategyHost host = strategies.get(prefix);
        if (host != null) {
            host.retire();
        }
    }

    public Counts counts() {
        int measurements =
                strategies.values().stream().mapToInt(StrategyHost::measurementCount).sum();
        return new Counts(
                pit.size(),
                pit.bytes(),
                measurements,
                cache.size(),
                pipelines.satisfied,
                pipelines.unsatisfied);
    }

    public void close() {
        strategies.values().forEach(StrategyHost::retire);
        timers.close();
    }

    public EventLoop loop() {
        return loop;
    }

    int index() {
        return index;
    }

    Pipelines pipelines() {
        return pipelines;
    }

    Prefetcher prefetcher() {
        return prefetcher;
    }

    Egress egress() {
        return egress;
    }

    Cache cache() {
        return cache;
    }

    StrategyHost strategyFor(Name name) {
        return requireNonNull(strategies.longestMatch(name));
    }

    /** Outside the producer's region, the first name of the hint that has a route decides. */
    FibEntry routeFor(Interest interest) {
        List<Name> hint = interest.forwardingHint();
        FibEntry route = fib.lookUp(hint.isEmpty() ? interest.name() : hint.get(0));
        for (int i = 1; i < hint.size() && route.nextHops().isEmpty(); i++) {
            route = fib.lookUp(hint.get(i));
        }
        return route;
    }

    void onExpiry(PitEntry entry) {
        pipelines.onExpiry(entry);
    }

    RandomGenerator random() {
        return random;
    }

    Faces faces() {
        return faces;
    }

    Pit pit() {
        return pit;
    }

    TimerWheel timers() {
        return timers;
    }
}
