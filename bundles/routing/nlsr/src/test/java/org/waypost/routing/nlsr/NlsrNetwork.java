package org.waypost.routing.nlsr;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.cache.lru.LruPolicyFactory;
import org.waypost.packet.Name;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.SeededRandom;
import org.waypost.security.trust.NlsrHierarchy;
import org.waypost.strategy.bestroute.BestRouteFactory;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.sync.chronosync.ChronoSync;
import org.waypost.sync.psync.PSync;
import org.waypost.sync.svs.Svs;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.VirtualWire;

/** Routers that run NLSR on virtual time, with real keys and NLSR's default timers. */
final class NlsrNetwork {
    /** Long enough for hellos to notice a change, and for LSAs and routes to follow. */
    static final Duration CONVERGENCE = ofSeconds(150);

    /** A sync protocol under its name in nlsr.conf. */
    record Sync(String name, BiFunction<VirtualRouter, Rib, SyncProtocol> factory) {
        static final Sync PSYNC =
                new Sync(
                        "psync", (router, rib) -> new PSync(router.runtime(), router.faces(), rib));
        static final Sync CHRONOSYNC =
                new Sync(
                        "chronosync",
                        (router, rib) -> new ChronoSync(router.runtime(), router.faces(), rib));
        static final Sync SVS =
                new Sync("svs", (router, rib) -> new Svs(router.runtime(), router.faces(), rib));

        /** PSync, unless {@code -Dwaypost.test.sync} names another for all tests. */
        static Sync chosen() {
            String wanted = System.getProperty("waypost.test.sync", PSYNC.name());
            return Stream.of(PSYNC, CHRONOSYNC, SVS)
                    .filter(each -> each.name().equals(wanted))
                    .findFirst()
                    .orElseThrow();
        }
    }

    final VirtualNetwork network;
    final SecureRandom random;
    final Map<String, Node> nodes = new LinkedHashMap<>();
    final Map<Set<String>, VirtualWire> wires = new HashMap<>();
    final NlsrHierarchy hierarchy;
    Sync sync = Sync.chosen();
    boolean validating = true;

    /** Probes would make the tests that span days slow. */
    String timers = "nlsr";

    NlsrNetwork(long seed) {
        this(VirtualNetwork.seeded(seed), seed);
    }

    NlsrNetwork(VirtualNetwork network, long seed) {
        this.network =
                network.eachRouter(
                        router ->
                                router.install(new MulticastFactory())
                                        .install(new BestRouteFactory())
                                        .install(new LruPolicyFactory()));
        this.random = new SeededRandom(seed);
        this.hierarchy =
                NlsrHierarchy.create(Name.parse("/ndn"), validFor(ofDays(3650)), now(), random);
    }

    /** A line of routers, with links of cost 10. */
    static NlsrNetwork line(String... names) {
        NlsrNetwork net = new NlsrNetwork(1);
        for (int index = 1; index < names.length; index++) {
            net.link(names[index - 1], names[index], 10);
        }
        return net;
    }

    static Name routerName(String node) {
        return Name.parse("/ndn/" + node + "/%C1.Router/r");
    }

    Node node(String name) {
        return nodes.computeIfAbsent(name, absent -> new Node(this, name));
    }

    VirtualWire link(String a, String b, int cost) {
        node(a).neighbours.put(b, cost);
        node(b).neighbours.put(a, cost);
        return wires.computeIfAbsent(Set.of(a, b), pair -> network.wire(a, b, ofMillis(5)));
    }

    VirtualWire wire(String a, String b) {
        return wires.get(Set.of(a, b));
    }

    /** Starts every router, and waits for their routes. */
    NlsrNetwork start() {
        nodes.values().forEach(Node::start);
        advance(ofSeconds(45));
        return this;
    }

    void advance(Duration duration) {
        network.advance(duration);
    }

    Instant now() {
        return network.time().now();
    }

    ValidityPeriod validFor(Duration duration) {
        return new ValidityPeriod(now().minus(ofDays(1)), now().plus(duration));
    }
}
