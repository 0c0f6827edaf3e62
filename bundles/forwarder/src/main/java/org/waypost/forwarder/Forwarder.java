package org.waypost.forwarder;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceCounters;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.Transport;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.ForwarderStatus;
import org.waypost.api.table.StrategyChoices;
import org.waypost.forwarder.cache.CacheControl;
import org.waypost.forwarder.control.FaceDefaultsSection;
import org.waypost.forwarder.control.ForwarderSection;
import org.waypost.forwarder.control.Sharding;
import org.waypost.forwarder.control.StrategyTable;
import org.waypost.forwarder.control.TablesSection;
import org.waypost.forwarder.face.Faces;
import org.waypost.forwarder.pipeline.Shard;
import org.waypost.forwarder.pipeline.ShardKey;
import org.waypost.forwarder.pipeline.Shards;
import org.waypost.forwarder.table.ForwardingTable;

/**
 * One forwarder, with no plugin until some are installed. Any thread may call it; an installation
 * takes effect in its turn on the control loop.
 */
public final class Forwarder implements AutoCloseable {
    private final EventLoop control;
    private final String version;
    private final Instant started;
    private final Faces faces;
    private final ForwardingTable fib;
    private final Shards shards;
    private final Sharding sharding;
    private final CacheControl cache;
    private final StrategyTable strategies;
    private final List<ConfigSection> sections;

    /** Lets the PIT take up to a third of the heap. */
    public Forwarder(RouterRuntime runtime, String version) {
        this(runtime, version, Runtime.getRuntime().maxMemory() / 3);
    }

    /**
     * Assembles the core.
     *
     * @param version what the status dataset reports
     * @param maxPitBytes the most heap that pending Interests may take, whatever is configured
     */
    public Forwarder(RouterRuntime runtime, String version, long maxPitBytes) {
        this.control = runtime.control();
        this.version = version;
        this.started = Instant.ofEpochMilli(control.currentTimeMillis());
        this.shards = new Shards(control, maxPitBytes);
        this.faces = new Faces(runtime, shards);
        this.fib =
                new ForwardingTable(
                        faces, gains -> shards.tellAll(shard -> shard.onNewNextHops(gains)));
        this.cache = new CacheControl(control);
        this.strategies = new StrategyTable(control, shards);
        this.sharding = new Sharding(runtime, shards, faces, fib, cache, strategies);
        this.sections =
                List.of(
                        new ForwarderSection(shards, sharding),
                        new TablesSection(shards, cache, strategies),
                        new FaceDefaultsSection(faces));
        // The first listener, so that all others find a closed face's next hops gone.
        faces.onEvent(this::onFaceEvent);
    }

    public FaceTable faces() {
        return faces;
    }

    public Fib fib() {
        return fib;
    }

    public StrategyChoices strategyChoices() {
        return strategies;
    }

    public ContentStore contentStore() {
        return cache.store();
    }

    public ForwarderMonitor monitor() {
        return new ForwarderMonitor() {
            @Override
            public CompletableFuture<ForwarderStatus> status() {
                // On the faces' thread, so that a face which closes meanwhile counts once.
                CompletableFuture<FaceCounters> traffic =
                        shards.all().get(0).loop().call(faces::totalTraffic);
                return counts().thenCombine(traffic, Forwarder.this::status);
            }

            @Override
            public CompletableFuture<Long> pitBytes() {
                return counts().thenApply(Shard.Counts::pitBytes);
            }
        };
    }

    private CompletableFuture<Shard.Counts> counts() {
        return shards.askAll(Shard::counts)
                .thenApply(parts -> parts.stream().reduce(Shard.Counts::plus).orElseThrow());
    }

    /**
     * Sets the number of forwarding threads where no configuration is loaded. Only the first choice
     * counts, and it must come before any packet.
     */
    public void useThreads(int count) {
        control.execute(() -> sharding.fix(new ShardKey(count, ShardKey.DEFAULT_COMPONENTS)));
    }

    /** The strategies, cache policies and transports. */
    public PluginHost plugins() {
        return () ->
                Stream.of(strategies.plugins(), cache.plugins(), faces.transports().plugins())
                        .flatMap(List::stream)
                        .toList();
    }

    /** The sections of nfd.conf that the core owns. */
    public List<ConfigSection> configSections() {
        return sections;
    }

    public void install(Strategy strategy) {
        StrategyFactory sharedInstance =
                parameters -> {
                    parameters.requireNone();
                    return strategy;
                };
        control.execute(() -> strategies.install(strategy, sharedInstance));
    }

    public void withdraw(Strategy strategy) {
        control.execute(() -> strategies.withdraw(strategy));
    }

    public void install(StrategyFactory factory) {
        control.execute(() -> strategies.install(factory, factory));
    }

    public void withdraw(StrategyFactory factory) {
        control.execute(() -> strategies.withdraw(factory));
    }

    public void install(CachePolicyFactory factory) {
        control.execute(() -> cache.install(factory));
    }

    public void withdraw(CachePolicyFactory factory) {
        control.execute(() -> cache.withdraw(factory));
    }

    public void install(Transport transport) {
        control.execute(() -> faces.transports().install(transport));
    }

    public void withdraw(Transport transport) {
        control.execute(() -> faces.transports().withdraw(transport));
    }

    /** Closes all faces and stops all timers. */
    @Override
    public void close() {
        faces.closeAll("the forwarder is stopping");
        shards.tellAll(Shard::close);
    }

    private ForwarderStatus status(Shard.Counts counts, FaceCounters traffic) {
        return new ForwarderStatus(
                version,
                started,
                Instant.ofEpochMilli(control.currentTimeMillis()),
                fib.size(),
                counts.pitEntries(),
                counts.measurements(),
                counts.cached(),
                strategies.size(),
                traffic,
                counts.satisfied(),
                counts.unsatisfied());
    }

    private void onFaceEvent(FaceEvent event) {
        if (event.kind() == FaceEvent.Kind.DESTROYED) {
            fib.removeFace(event.face());
        }
    }
}
