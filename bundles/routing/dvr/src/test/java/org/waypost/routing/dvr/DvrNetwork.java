package org.waypost.routing.dvr;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.FacePort;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.VirtualWire;

/** Routers that each run dvr to the neighbours named, and originate a prefix of their own name. */
final class DvrNetwork {
    final VirtualNetwork net;
    boolean liveness;
    private final Map<String, Set<String>> neighbours = new TreeMap<>();
    private final Map<String, Node> nodes = new HashMap<>();

    final class Node {
        final VirtualRouter router;
        final Rib rib;
        final Protocols manager;
        Dvr dvr;

        Node(String name) throws ConfigException {
            router = net.restart(name);
            rib = new RouteTable(router.runtime(), router.faces(), router.fib());
            manager = new Protocols(router.runtime(), rib);
            install();
            router.configure(configurationOf(name));
        }

        void install() throws ConfigException {
            dvr = new Dvr(router.runtime(), router.faces(), rib);
            manager.install(dvr);
            router.configuration().add(dvr);
            net.time().settle();
        }

        Map<String, Long> costs() {
            return rib.routesOf(Dvr.ORIGIN).stream()
                    .collect(Collectors.toMap(route -> route.prefix().toString(), Route::cost));
        }

        String nextHop(String prefix) {
            Route route = rib.routesAt(Name.parse(prefix)).get(0);
            return router.faces().find(route.faceId()).orElseThrow().remoteUri().host();
        }

        FacePort portTo(String peer) {
            return router.faces().portsOf("virtual").stream()
                    .filter(port -> port.face().remoteUri().host().equals(peer))
                    .findFirst()
                    .orElseThrow();
        }
    }

    DvrNetwork(long seed) {
        net = VirtualNetwork.seeded(seed);
    }

    VirtualWire wire(String a, String b) {
        neighbours.computeIfAbsent(a, name -> new TreeSet<>()).add(b);
        neighbours.computeIfAbsent(b, name -> new TreeSet<>()).add(a);
        return net.wire(a, b, ofMillis(10));
    }

    String configurationOf(String name) {
        return neighbours.get(name).stream()
                .map(
                        peer ->
                                "face { remote virtual://"
                                        + peer
                                        + (liveness ? "" : "\n liveness no")
                                        + " }\n")
                .collect(
                        Collectors.joining(
                                "",
                                "routing { dvr { name /" + name + "\n prefixes { /" + name + " }\n",
                                "} }"));
    }

    void bootAll() throws ConfigException {
        for (String name : neighbours.keySet()) {
            boot(name);
        }
        net.advance(ofSeconds(1));
    }

    Node boot(String name) throws ConfigException {
        nodes.put(name, new Node(name));
        return node(name);
    }

    Node node(String name) {
        return nodes.get(name);
    }
}
