package org.waypost.routing.nlsr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleToLongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.waypost.api.face.Face;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.table.Fib;
import org.waypost.client.LogLimiter;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.NameLsaForm;

/**
 * The name prefix table: who advertises each prefix, and the routes that follow. Each change visits
 * only the prefixes that it touches, and only routes that differ reach the RIB.
 */
final class PrefixRoutes {
    private static final Name LOCALHOST = Name.parse("/localhost");
    private static final Comparator<Candidate> BEST_FIRST =
            Comparator.comparingLong(Candidate::cost)
                    .thenComparing(candidate -> candidate.face().remoteUri().toString());

    private record Claim(Name origin, double cost) {}

    private record Candidate(Face face, long cost) {}

    private final RoutingContext context;
    private final Supplier<NlsrSettings> settings;
    private final Neighbours neighbours;
    private final LogLimiter warnings;
    private final Map<Name, List<Claim>> claims = new HashMap<>();
    private final Map<Name, Map<Name, Double>> prefixesByOrigin = new HashMap<>();
    private final Map<Name, List<Route>> installed = new LinkedHashMap<>();
    private final Set<Name> touched = new LinkedHashSet<>();
    private Map<Name, List<RankedHop>> table = Map.of();
    private DoubleToLongFunction routeCost = cost -> (long) cost;
    private Map<Name, Long> faceIds = Map.of();
    private Set<Name> floodedPrefixes = Set.of();
    private boolean complete;

    PrefixRoutes(
            RoutingContext context,
            Supplier<NlsrSettings> settings,
            Neighbours neighbours,
            LogLimiter warnings) {
        this.context = context;
        this.settings = settings;
        this.neighbours = neighbours;
        this.warnings = warnings;
    }

    static boolean isRoutable(Name prefix) {
        return prefix.size() <= Fib.MAX_DEPTH
                && prefix.valueLength() <= Tlv.MAX_PACKET_SIZE
                && !LOCALHOST.isPrefixOf(prefix);
    }

    void setPrefixes(Name origin, Map<Name, Double> prefixes) {
        Map<Name, Double> former = prefixesByOrigin.getOrDefault(origin, Map.of());
        former.forEach(
                (prefix, cost) -> {
                    if (!cost.equals(prefixes.get(prefix))) {
                        dropClaim(prefix, origin);
                    }
                });
        prefixes.forEach(
                (prefix, cost) -> {
                    if (!cost.equals(former.get(prefix))) {
                        claims.computeIfAbsent(prefix, name -> new ArrayList<>(1))
                                .add(new Claim(origin, cost > 0 ? cost : 0));
                        touched.add(prefix);
                    }
                });
        if (prefixes.isEmpty()) {
            prefixesByOrigin.remove(origin);
        } else {
            prefixesByOrigin.put(origin, prefixes);
        }
        flush();
    }

    void setTable(Map<Name, List<RankedHop>> next, RouteCalculator calculator) {
        Map<Name, List<RankedHop>> former = table;
        table = next;
        routeCost = calculator::routeCost;
        for (Name router : former.keySet()) {
            if (!next.containsKey(router)) {
                touchRouter(router);
            }
        }
        next.forEach(
                (router, hops) -> {
                    if (!hops.equals(former.get(router))) {
                        touchRouter(router);
                    }
                });
        flush();
    }

    /**
     * Follows the neighbours' faces, costs and states.
     *
     * @param flooded the prefixes that lead to every active neighbour
     */
    void neighboursChanged(Set<Name> flooded) {
        Map<Name, Long> ids = new LinkedHashMap<>();
        neighbours
                .all()
                .forEach(each -> each.face().ifPresent(face -> ids.put(each.name(), face.id())));
        Stream.of(floodedPrefixes, flooded, faceIds.keySet(), ids.keySet())
                .forEach(touched::addAll);
        if (!ids.equals(faceIds)) {
            touchAll();
        }
        faceIds = ids;
        floodedPrefixes = flooded;
        flush();
    }

    void settingsChanged() {
        touchAll();
        flush();
    }

    /** Removes the routes that an earlier instance left. */
    void markComplete() {
        if (!complete) {
            complete = true;
            context.replace(installed.values().stream().flatMap(List::stream).toList());
            context.markComplete();
        }
    }

    private void dropClaim(Name prefix, Name origin) {
        claims.computeIfPresent(
                prefix,
                (name, list) -> {
                    list.removeIf(claim -> claim.origin().equals(origin));
                    return list.isEmpty() ? null : list;
                });
        touched.add(prefix);
    }

    private void touchAll() {
        table.keySet().forEach(this::touchRouter);
    }

    private void touchRouter(Name router) {
        touched.add(router);
        touched.addAll(prefixesByOrigin.getOrDefault(router, Map.of()).keySet());
    }

    private void flush() {
        List<Route> added = new ArrayList<>();
        List<RouteKey> removed = new ArrayList<>();
        Map<Name, List<Route>> changed = new LinkedHashMap<>();
        for (Name prefix : touched) {
            List<Route> before = installed.getOrDefault(prefix, List.of());
            List<Route> after = routesOf(prefix);
            if (!before.equals(after)) {
                changed.put(prefix, after);
                after.stream().filter(route -> !before.contains(route)).forEach(added::add);
                before.stream()
                        .filter(
                                route ->
                                        after.stream()
                                                .noneMatch(kept -> kept.faceId() == route.faceId()))
                        .forEach(route -> removed.add(route.key()));
            }
        }
        touched.clear();
        if (!changed.isEmpty()) {
            apply(added, removed, changed);
        }
    }

    private void apply(List<Route> added, List<RouteKey> removed, Map<Name, List<Route>> changed) {
        try {
            context.apply(added, removed);
        } catch (RibFullException e) {
            warnings.warn(added.size() + " routes were not installed: " + e.getMessage());
            // Routes that lead the wrong way are worse than none.
            context.apply(List.of(), removed);
            Set<RouteKey> gone = new HashSet<>(removed);
            changed.replaceAll(
                    (prefix, wanted) ->
                            installed.getOrDefault(prefix, List.of()).stream()
                                    .filter(route -> !gone.contains(route.key()))
                                    .toList());
        }
        changed.forEach(
                (prefix, routes) -> {
                    if (routes.isEmpty()) {
                        installed.remove(prefix);
                    } else {
                        installed.put(prefix, routes);
                    }
                });
    }

    private List<Route> routesOf(Name prefix) {
        if (!isRoutable(prefix)) {
            return List.of();
        }
        if (floodedPrefixes.contains(prefix)) {
            return routes(prefix, direct(neighbours.active()), Route.CAPTURE, 0);
        }
        Optional<Neighbour> neighbour = neighbours.find(prefix);
        if (neighbour.isPresent() && (neighbour.get().isActive() || !table.containsKey(prefix))) {
            return routes(prefix, direct(List.of(neighbour.get())), Route.CAPTURE, 0);
        }
        if (isReserved(prefix)) {
            return List.of();
        }
        List<Candidate> candidates = new ArrayList<>();
        addCandidates(new Claim(prefix, 0), candidates);
        claims.getOrDefault(prefix, List.of()).forEach(claim -> addCandidates(claim, candidates));
        boolean captures =
                table.containsKey(prefix)
                        || settings.get().general().form() == NameLsaForm.RELEASE_24_08;
        return routes(
                prefix,
                candidates,
                captures ? Route.CAPTURE : Route.CHILD_INHERIT,
                settings.get().maxFaces());
    }

    /** A route here would draw the protocol's own Interests away from this router. */
    private boolean isReserved(Name prefix) {
        Name self = settings.get().names().router();
        return (self.isPrefixOf(prefix) && NlsrNames.serviceOf(self).isPrefixOf(prefix))
                || floodedPrefixes.stream().anyMatch(flooded -> flooded.isPrefixOf(prefix));
    }

    private void addCandidates(Claim claim, List<Candidate> candidates) {
        for (RankedHop hop : table.getOrDefault(claim.origin(), List.of())) {
            long cost = routeCost.applyAsLong(hop.cost() + claim.cost());
            neighbours
                    .find(hop.neighbour())
                    .flatMap(Neighbour::face)
                    .ifPresent(face -> candidates.add(new Candidate(face, cost)));
        }
    }

    private static List<Candidate> direct(List<Neighbour> some) {
        List<Candidate> candidates = new ArrayList<>();
        for (Neighbour neighbour : some) {
            neighbour
                    .face()
                    .ifPresent(
                            face ->
                                    candidates.add(
                                            new Candidate(
                                                    face, (long) neighbour.settings().cost())));
        }
        return candidates;
    }

    /** The cheapest candidate of each face, for at most so many faces; 0 is all. */
    private static List<Route> routes(
            Name prefix, List<Candidate> candidates, long flags, int most) {
        candidates.sort(BEST_FIRST);
        Map<Long, Route> byFace = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            if (most == 0 || byFace.size() < most) {
                byFace.computeIfAbsent(
                        candidate.face().id(),
                        id ->
                                Route.of(prefix, id, Origins.NLSR)
                                        .withCost(candidate.cost())
                                        .withFlags(flags));
            }
        }
        return List.copyOf(byFace.values());
    }
}
