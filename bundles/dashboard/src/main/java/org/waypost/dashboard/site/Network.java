package org.waypost.dashboard.site;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.waypost.api.routing.NetworkMap;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Name;

/** What the routing protocols know of the network, as JSON. */
final class Network {
    private static final int MOST_ROUTERS = 500;
    private static final int MOST_LINKS = 5000;

    private record Adjacent(String protocol, NetworkMap.Neighbour neighbour) {}

    private final Router router;
    private final List<NetworkMap> maps;

    Network(Router router) {
        this.router = router;
        // The protocol that knows most draws the map.
        maps =
                router.maps().stream()
                        .sorted(
                                Comparator.comparingInt((NetworkMap map) -> map.routers().size())
                                        .reversed())
                        .toList();
    }

    Json neighbours(Page page) {
        List<Adjacent> all =
                maps.stream()
                        .flatMap(
                                map ->
                                        map.neighbours().stream()
                                                .map(each -> new Adjacent(map.protocol(), each)))
                        .toList();
        return page.cut(
                all, each -> each.neighbour().name() + " " + each.neighbour().uri(), Network::row);
    }

    private static Json row(Adjacent adjacent) {
        NetworkMap.Neighbour neighbour = adjacent.neighbour();
        return new Json()
                .put("protocol", adjacent.protocol())
                .put("name", neighbour.name())
                .put("uri", neighbour.uri())
                .put("face", neighbour.faceId())
                .put("cost", neighbour.cost())
                .put("active", neighbour.active())
                .put("problem", neighbour.problem());
    }

    Json map() {
        if (maps.isEmpty()) {
            return new Json()
                    .put("protocol", Optional.empty())
                    .put("self", Optional.empty())
                    .put("total", 0)
                    .put("routers", List.of())
                    .put("links", List.of());
        }
        NetworkMap map = maps.get(0);
        Map<Name, Map<Name, Double>> claims = new TreeMap<>();
        map.routers().forEach(each -> claims.put(each.name(), each.links()));
        Map<Name, Double> own = new TreeMap<>();
        Set<Name> active = new HashSet<>();
        for (NetworkMap.Neighbour neighbour : map.neighbours()) {
            own.put(neighbour.name(), neighbour.cost());
            claims.putIfAbsent(neighbour.name(), Map.of());
            if (neighbour.active()) {
                active.add(neighbour.name());
            }
        }
        claims.put(map.self(), own);
        Set<Name> shown = nearest(map.self(), claims);
        List<Json> links = new ArrayList<>();
        Set<Name> done = new HashSet<>();
        for (Name from : shown) {
            done.add(from);
            new TreeMap<>(claims.getOrDefault(from, Map.of()))
                    .forEach(
                            (to, cost) -> {
                                Double back = claims.getOrDefault(to, Map.of()).get(from);
                                if (shown.contains(to)
                                        && (back == null || !done.contains(to))
                                        && links.size() < MOST_LINKS) {
                                    links.add(
                                            new Json()
                                                    .put("from", from)
                                                    .put("to", to)
                                                    .put(
                                                            "cost",
                                                            back == null
                                                                    ? cost
                                                                    : Math.max(cost, back))
                                                    .put(
                                                            "up",
                                                            from.equals(map.self())
                                                                    ? active.contains(to)
                                                                    : back != null));
                                }
                            });
        }
        return new Json()
                .put("protocol", map.protocol())
                .put("self", map.self())
                .put("total", claims.size())
                .put("routers", shown)
                .put("links", links);
    }

    /** By hops from this router, and then those to which no link leads. */
    private static Set<Name> nearest(Name self, Map<Name, Map<Name, Double>> claims) {
        Set<Name> found = new LinkedHashSet<>(List.of(self));
        Queue<Name> frontier = new ArrayDeque<>(found);
        while (!frontier.isEmpty()) {
            for (Name next :
                    new TreeSet<>(claims.getOrDefault(frontier.remove(), Map.of()).keySet())) {
                if (found.size() < MOST_ROUTERS && claims.containsKey(next) && found.add(next)) {
                    frontier.add(next);
                }
            }
        }
        claims.keySet().stream()
                .takeWhile(name -> found.size() < MOST_ROUTERS)
                .forEachOrdered(found::add);
        return found;
    }

    /** Those that routers advertise, or the FIB's where no protocol tells. */
    Json prefixes(Page page) {
        Stream<Name> names =
                routers().allMatch(each -> each.prefixes().isEmpty())
                        ? router.view().fib().entries().stream().map(FibEntry::prefix)
                        : routers().flatMap(each -> each.prefixes().keySet().stream());
        return page.cut(
                names.map(Name::toString).sorted().distinct().toList(),
                name -> name,
                name -> new Json().put("prefix", name));
    }

    /** From the FIB, so it is what forwarding uses, whichever protocols put it there. */
    Json nextHops(Name name) {
        Optional<FibEntry> entry = router.view().fib().longestMatch(name);
        Map<Long, Name> behind = new HashMap<>();
        maps.forEach(
                map ->
                        map.neighbours()
                                .forEach(
                                        each ->
                                                each.faceId()
                                                        .ifPresent(
                                                                id ->
                                                                        behind.putIfAbsent(
                                                                                id, each.name()))));
        List<Json> hops = new ArrayList<>();
        for (NextHop hop : entry.map(FibEntry::nextHops).orElse(List.of())) {
            hops.add(
                    new Json()
                            .put("rank", hops.size() + 1)
                            .put("face", hop.face().id())
                            .put("remote", hop.face().remoteUri())
                            .put("neighbour", Optional.ofNullable(behind.get(hop.face().id())))
                            .put("cost", hop.cost())
                            .put("up", hop.face().isUp()));
        }
        Name routed = entry.map(FibEntry::prefix).orElse(name);
        return new Json()
                .put("prefix", entry.map(FibEntry::prefix))
                .put("strategy", router.ask(view -> view.strategies().effective(name)).strategy())
                .put(
                        "origins",
                        routers()
                                .filter(
                                        each ->
                                                each.name().equals(routed)
                                                        || each.prefixes().containsKey(routed)
                                                        || each.prefixes().containsKey(name))
                                .map(NetworkMap.Router::name)
                                .limit(MOST_ROUTERS)
                                .toList())
                .put("nextHops", hops);
    }

    private Stream<NetworkMap.Router> routers() {
        return maps.stream().flatMap(map -> map.routers().stream());
    }
}
