package org.waypost.forwarder.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.waypost.api.EventLoop;
import org.waypost.api.table.FibEntry;
import org.waypost.forwarder.cache.Cache;
import org.waypost.forwarder.face.Faces;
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
public final class Shard {
    /** What the PIT, and nothing else, has counted. */
    public record Counts(int pitEntries, int measurements, long satisfied, long unsatisfied) {}

    private final EventLoop loop;
    private final RandomGenerator random;
    private final Faces faces;
    private final ForwardingTable fib;
    private final Pit pit;
    private final Cache cache;
    private final TimerWheel timers;
    private final PrefixTable<StrategyHost> strategies = new PrefixTable<>();
    private final Pipelines pipelines;
    private final PitSweeper sweeper;

    public Shard(
            EventLoop loop,
            RandomGenerator random,
            Faces faces,
            ForwardingTable fib,
            long maxPitBytes) {
        this.loop = loop;
        this.random = random;
        this.faces = faces;
        this.fib = fib;
        this.pit = new Pit(maxPitBytes);
        this.cache = new Cache(loop);
        this.timers = new TimerWheel(loop);
        this.pipelines = new Pipelines(this, random);
        this.sweeper = new PitSweeper(this, pipelines);
        strategies.put(Name.ROOT, new StrategyHost(this, StrategyBinding.fallback(Name.ROOT)));
    }

    public void onPacket(Packet packet, RouterFace ingress) {
        if (packet instanceof Interest interest) {
            pipelines.onIncomingInterest(interest, ingress);
        } else if (packet instanceof Data data) {
            pipelines.onIncomingData(data, ingress);
        } else {
            pipelines.onIncomingNack((Nack) packet, ingress);
        }
    }

    public void onDroppedInterest(Interest interest, RouterFace egress) {
        pipelines.onDroppedInterest(interest, egress);
    }

    public void onFaceClosed(RouterFace face) {
        sweeper.onFaceClosed(face);
    }

    public void onNewNextHops(List<FibEntry> gains) {
        sweeper.onNewNextHops(gains);
    }

    public void changeSettings(UnaryOperator<ForwardingSettings> change) {
        pipelines.settings = change.apply(pipelines.settings);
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
        pit.forEach(
                entry -> {
                    StrategyHost host = strategyFor(entry.name());
                    if (host != entry.strategy) {
                        entry.handOver(host);
                    }
                });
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
        return new Counts(pit.size(), measurements, pipelines.satisfied, pipelines.unsatisfied);
    }

    public void close() {
        strategies.values().forEach(StrategyHost::retire);
        timers.close();
    }

    public EventLoop loop() {
        return loop;
    }

    public Cache cache() {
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
