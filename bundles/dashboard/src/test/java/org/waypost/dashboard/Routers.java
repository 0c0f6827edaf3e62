package org.waypost.dashboard;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceTable;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.StrategyChoices;
import org.waypost.cache.lru.LruPolicyFactory;
import org.waypost.config.ConfigFile;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.routing.dvr.Dvr;
import org.waypost.routing.linkstate.LinkStateCalculator;
import org.waypost.routing.nlsr.Nlsr;
import org.waypost.routing.nlsr.NlsrMapper;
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

/** Routers that run NLSR and dvr on virtual time, behind a real dashboard. One lock guards them. */
final class Routers implements AutoCloseable {
    static final String TOKEN = Dashboard.newToken();

    /** Three ways from paris to rome, of costs 20, 27 and 39. */
    static final String EUROPE =
            "paris bern 8, bern rome 12, paris madrid 12, madrid rome 15, paris berlin 10, berlin vienna 16, vienna rome 14,"
                    + " paris london 5, london dublin 6, berlin warsaw 7, warsaw vienna 8, madrid lisbon 6";

    final VirtualNetwork net = VirtualNetwork.seeded(1);
    final Map<String, VirtualWire> wires = new HashMap<>();
    final List<PluginHost> moreHosts = new CopyOnWriteArrayList<>();
    final Dashboard dashboard;
    private final Map<String, RouterView> views = new LinkedHashMap<>();

    Routers(String links) throws Exception {
        this(links, Map.of());
    }

    /** Only the routers that are given face blocks have dvr neighbours. */
    Routers(String links, Map<String, String> dvrFaces) throws Exception {
        Map<String, String> neighbours = new LinkedHashMap<>();
        for (String link : links.split(", ", -1)) {
            String[] words = link.split(" ", -1);
            for (int end = 0; end < 2; end++) {
                neighbours.merge(
                        words[end],
                        "neighbor {\n name /ndn/%s/%%C1.Router/r\n face-uri virtual://%<s\n link-cost %s\n}\n"
                                .formatted(words[1 - end], words[2]),
                        String::concat);
            }
            wires.put(
                    words[0] + " " + words[1], net.wire(words[0], words[1], Duration.ofMillis(5)));
        }
        for (Map.Entry<String, String> each : neighbours.entrySet()) {
            start(each.getKey(), each.getValue(), dvrFaces.getOrDefault(each.getKey(), ""));
        }
        net.advance(Duration.ofSeconds(60));
        dashboard =
                Dashboard.open(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                        () -> List.copyOf(views.values()),
                        TOKEN);
    }

    private void start(String name, String neighbours, String dvrFaces) throws Exception {
        VirtualRouter router =
                net.router(name)
                        .install(new MulticastFactory())
                        .install(new BestRouteFactory())
                        .install(new LruPolicyFactory());
        RouterRuntime runtime = router.runtime();
        FaceTable faces = router.faces();
        Rib rib = new RouteTable(runtime, faces, router.fib());
        StrategyChoices choices = router.forwarder().strategyChoices();
        ContentStore cache = router.forwarder().contentStore();
        Nlsr nlsr =
                new Nlsr(
                        new Services(
                                runtime,
                                faces,
                                rib,
                                choices,
                                cache,
                                new RouterKeys(runtime, KeyChain::new),
                                new MemoryStorage(),
                                new SeededRandom(name.hashCode())));
        nlsr.addSyncProtocol(new PSync(runtime, faces, rib));
        nlsr.addCalculator(new LinkStateCalculator());
        Dvr dvr = new Dvr(runtime, faces, rib);
        Protocols protocols = new Protocols(runtime, rib);
        protocols.install(nlsr);
        protocols.install(dvr);
        net.time().settle();
        router.addSection(nlsr)
                .addSection(dvr)
                .configuration()
                .load(
                        List.of(
                                ConfigFile.parse(
                                        ConfigSection.FORWARDER_FILE,
                                        "routing {\n dvr {\n name /"
                                                + name
                                                + "\n"
                                                + dvrFaces
                                                + "}\n}"),
                                ConfigFile.parse(
                                        ConfigSection.ROUTING_FILE,
                                        """
                        general {
                          network /ndn
                          site /%s
                          router /%%C1.Router/r
                        }
                        neighbors { %s }
                        advertising { /%1$s/video 0 }
                        security { validator { trust-anchor { type any } } }
                        """
                                                .formatted(name, neighbours))));
        views.put(
                name,
                new RouterView(
                        name,
                        this::run,
                        router.forwarder().monitor(),
                        faces,
                        router.fib(),
                        rib,
                        choices,
                        cache,
                        protocols,
                        () ->
                                Stream.concat(
                                                Stream.of(router.forwarder().plugins()),
                                                moreHosts.stream())
                                        .toList(),
                        () -> List.of(new NlsrMapper(nlsr), dvr)));
    }

    synchronized void run(Runnable task) {
        task.run();
        net.time().settle();
    }

    RouterView view(String name) {
        return views.get(name);
    }

    void addRoutes(String router, int count) {
        run(
                () -> {
                    long face = net.router(router).neighbour().face().id();
                    view(router)
                            .rib()
                            .apply(
                                    IntStream.range(0, count)
                                            .mapToObj(
                                                    i ->
                                                            Route.of(
                                                                    Name.parse("/many/" + i),
                                                                    face,
                                                                    Origins.STATIC))
                                            .toList(),
                                    List.of());
                });
    }

    @Override
    public void close() {
        dashboard.close();
    }
}
