package org.waypost.testkit;

import java.time.Duration;
import java.util.function.UnaryOperator;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibChange;
import org.waypost.api.table.ForwarderStatus;
import org.waypost.config.Configuration;
import org.waypost.forwarder.Forwarder;
import org.waypost.packet.Name;

/** A real forwarder on virtual time. Its methods return once their effect has settled. */
public final class VirtualRouter {
    private static final long PIT_BYTES = 64 << 20;

    private final String name;
    private final VirtualTime time;
    private final VirtualRuntime runtime;
    private final Forwarder forwarder;
    private final Configuration configuration = new Configuration();

    VirtualRouter(String name, VirtualTime time, long seed, int threads) {
        this.name = name;
        this.time = time;
        this.runtime = new VirtualRuntime(time, seed, threads);
        this.forwarder = new Forwarder(runtime, "virtual", PIT_BYTES);
        if (threads > 1) {
            forwarder.useThreads(threads);
        }
        forwarder.configSections().forEach(this::addSection);
    }

    public String name() {
        return name;
    }

    public VirtualRuntime runtime() {
        return runtime;
    }

    public Forwarder forwarder() {
        return forwarder;
    }

    public FaceTable faces() {
        return forwarder.faces();
    }

    public Fib fib() {
        return forwarder.fib();
    }

    public Configuration configuration() {
        return configuration;
    }

    /** Loads the text of an nfd.conf. */
    public void configure(String text) throws ConfigException {
        time.settle();
        configuration.load(text);
        time.settle();
    }

    public VirtualRouter install(Strategy strategy) {
        return settled(() -> forwarder.install(strategy));
    }

    public VirtualRouter install(StrategyFactory factory) {
        return settled(() -> forwarder.install(factory));
    }

    public VirtualRouter install(CachePolicyFactory factory) {
        return settled(() -> forwarder.install(factory));
    }

    /** Adds the owner of a section; it is read at once if a configuration is loaded already. */
    public VirtualRouter addSection(ConfigSection section) {
        try {
            configuration.add(section);
        } catch (ConfigException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return this;
    }

    /** Chooses a strategy by its full name, or by what follows {@code /localhost/nfd/strategy/}. */
    public VirtualRouter choose(String prefix, String strategy) {
        Name full =
                Name.parse(
                        strategy.startsWith("/")
                                ? strategy
                                : "/localhost/nfd/strategy/" + strategy);
        return settled(() -> forwarder.strategyChoices().set(Name.parse(prefix), full));
    }

    /** Adds a next hop to the FIB. */
    public VirtualRouter route(String prefix, Face face, long cost) {
        return settled(() -> fib().apply(FibChange.add(Name.parse(prefix), face.id(), cost)));
    }

    /** An application on a new local face. */
    public Peer peer() {
        return peer(spec -> spec.withScope(FaceScope.LOCAL));
    }

    /** A neighbour on a new non-local face, with no delay. */
    public Peer neighbour() {
        return peer(spec -> spec);
    }

    /** Whatever is behind a new face; {@code kind} changes a non-local, point-to-point stream. */
    public Peer peer(UnaryOperator<FaceSpec> kind) {
        return new Peer(this, time, kind);
    }

    /** An application with a route for a prefix, which answers each Interest at once. */
    public Peer serve(String prefix) {
        Peer producer = peer().answerAfter(Duration.ZERO);
        route(prefix, producer.face(), 0);
        return producer;
    }

    public ForwarderStatus status() {
        return time.await(forwarder.monitor().status());
    }

    public CacheStatus cacheStatus() {
        return time.await(forwarder.contentStore().status());
    }

    private VirtualRouter settled(Runnable change) {
        time.settle();
        change.run();
        time.settle();
        return this;
    }
}
