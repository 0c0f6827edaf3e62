package org.waypost.bench.converge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.cache.lru.LruPolicyFactory;
import org.waypost.config.ConfigFile;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.routing.linkstate.LinkStateCalculator;
import org.waypost.routing.nlsr.Nlsr;
import org.waypost.routing.nlsr.Services;
import org.waypost.routing.nlsr.state.MemoryStorage;
import org.waypost.security.KeyChain;
import org.waypost.security.RouterKeys;
import org.waypost.security.SeededRandom;
import org.waypost.strategy.bestroute.BestRouteFactory;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.sync.psync.PSync;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.VirtualWire;

/** NLSR routers on virtual time, which trust any signature. */
final class VirtualRouters {
    /** Longer than NLSR's own timers need; with it, failures fall in the middle between hellos. */
    private static final Duration OBSERVATION = Duration.ofSeconds(150);

    private static final String FILE =
            """
            general {
              network /ndn
              site /%s
              router /%%C1.Router/r
              timers %s
            }
            security { validator { trust-anchor { type any } } }
            """;

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final Map<Edge, VirtualWire> wires = new HashMap<>();
    private final List<Edge> edges;
    private final String timers;
    private Duration lastChange = Duration.ZERO;

    VirtualRouters(List<Edge> edges, String timers) {
        this.edges = edges;
        this.timers = timers;
        edges.forEach(edge -> wires.put(edge, net.wire(edge.a(), edge.b(), edge.delay())));
    }

    Duration start() throws IOException {
        for (String name : names()) {
            boot(name);
        }
        return observe();
    }

    Duration cut(Edge edge) throws IOException {
        wireOf(edge).dropEverything();
        return observe();
    }

    Duration repair(Edge edge) throws IOException {
        wireOf(edge).restore();
        return observe();
    }

    Duration kill(String name) throws IOException {
        net.kill(name);
        return observe();
    }

    List<String> names() {
        return edges.stream().flatMap(edge -> Stream.of(edge.a(), edge.b())).distinct().toList();
    }

    /** Frames and bytes a second on a link, in both directions together, over a quiet hour. */
    Rate idleTraffic(Edge edge) {
        long[] framesAndBytes = new long[2];
        wireOf(edge)
                .dropIf(
                        frame -> {
                            framesAndBytes[0]++;
                            framesAndBytes[1] += frame.length;
                            return false;
                        });
        Duration hour = Duration.ofHours(1);
        net.advance(hour);
        double seconds = (double) hour.toSeconds();
        return new Rate(framesAndBytes[0] / seconds, framesAndBytes[1] / seconds);
    }

    record Rate(double frames, double bytes) {}

    private VirtualWire wireOf(Edge edge) {
        return requireNonNull(wires.get(edge));
    }

    /** The time until the last change of any router's NLSR routes. */
    private Duration observe() throws IOException {
        Duration began = net.time().elapsed();
        net.advance(OBSERVATION);
        if (lastChange.compareTo(began) <= 0) {
            throw new IOException("no route changed");
        }
        return lastChange.minus(began);
    }

    private void boot(String name) throws IOException {
        VirtualRouter router =
                net.router(name)
                        .install(new MulticastFactory())
                        .install(new BestRouteFactory())
                        .install(new LruPolicyFactory());
        RouterRuntime runtime = router.runtime();
        Rib rib = new RouteTable(runtime, router.faces(), router.fib());
        rib.onChange(
                event -> {
                    if (event.route().origin() == Origins.NLSR) {
                        lastChange = net.time().elapsed();
                    }
                });
        Nlsr nlsr =
                new Nlsr(
                        new Services(
                                runtime,
                                router.faces(),
                                rib,
                                router.forwarder().strategyChoices(),
                                router.forwarder().contentStore(),
                                new RouterKeys(runtime, KeyChain::new),
                                new MemoryStorage(),
                                new SeededRandom(name.hashCode())));
        nlsr.addSyncProtocol(new PSync(runtime, router.faces(), rib));
        nlsr.addCalculator(new LinkStateCalculator());
        new Protocols(runtime, rib).install(nlsr);
        router.addSection(nlsr);
        net.time().settle();
        String text =
                FILE.formatted(name, timers)
                        + Edge.sectionsOf(name, edges, edge -> "virtual://" + edge.otherEnd(name));
        try {
            router.configuration()
                    .load(
                            List.of(
                                    ConfigFile.parse(ConfigSection.FORWARDER_FILE, ""),
                                    ConfigFile.parse(ConfigSection.ROUTING_FILE, text)));
        } catch (ConfigException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
