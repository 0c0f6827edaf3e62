package org.waypost.bench.converge;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A link between two routers. The delay is one way, and only virtual links have it. */
record Edge(String a, String b, int cost, Duration delay) {
    /** From d to c the cheapest way is the long one, so d must hear of a failure beyond a. */
    static final List<Edge> RING =
            List.of(
                    new Edge("a", "b", 10, Duration.ofMillis(1)),
                    new Edge("b", "c", 10, Duration.ofMillis(1)),
                    new Edge("c", "d", 100, Duration.ofMillis(1)),
                    new Edge("d", "a", 10, Duration.ofMillis(1)));

    boolean touches(String router) {
        return a.equals(router) || b.equals(router);
    }

    String otherEnd(String router) {
        return a.equals(router) ? b : a;
    }

    /** The parts of a router's nlsr.conf that name its neighbours, and advertise its own name. */
    static String sectionsOf(String router, List<Edge> edges, Function<Edge, String> uri) {
        String neighbour = "neighbor {\nname /ndn/%s/%%C1.Router/r\nface-uri %s\nlink-cost %d\n}\n";
        return edges.stream()
                .filter(edge -> edge.touches(router))
                .map(edge -> neighbour.formatted(edge.otherEnd(router), uri.apply(edge), edge.cost))
                .collect(
                        Collectors.joining(
                                "", "\nneighbors {\n", "}\nadvertising {\n/" + router + " 0\n}\n"));
    }
}
