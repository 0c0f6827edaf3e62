package org.waypost.routing.nlsr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;

/** Has the installed calculators rank the neighbours for each router in the LSDB. */
final class RoutingTable {

    private final Supplier<NlsrSettings> settings;
    private final Plugins plugins;
    private final Neighbours neighbours;
    private final PrefixRoutes routes;
    private final Map<Name, List<Topology.Edge>> edges = new LinkedHashMap<>();
    private final Map<Name, Topology.Coordinates> coordinates = new LinkedHashMap<>();
    private Map<Name, List<RankedHop>> table = Map.of();
    private Map<Name, List<RankedHop>> dryRun = Map.of();

    RoutingTable(
            Supplier<NlsrSettings> settings,
            Plugins plugins,
            Neighbours neighbours,
            PrefixRoutes routes) {
        this.settings = settings;
        this.plugins = plugins;
        this.neighbours = neighbours;
        this.routes = routes;
    }

    /** Follows a router's Adjacency or Coordinate LSA, which is empty when it has gone. */
    void update(LsaKey key, Optional<Lsa.Body> said) {
        Lsa.Body body = said.orElse(null);
        if (body instanceof Lsa.Adjacencies adjacencies) {
            edges.put(
                    key.origin(),
                    adjacencies.links().stream()
                            .map(link -> new Topology.Edge(link.neighbour(), link.cost()))
                            .toList());
        } else if (body instanceof Lsa.Position position) {
            coordinates.put(key.origin(), position.coordinates());
        } else {
            (key.type() == LsaType.ADJACENCY ? edges : coordinates).remove(key.origin());
        }
    }

    /** While a calculator is missing or fails, its last result stands. */
    void calculate() {
        NlsrSettings.Mode mode = settings.get().mode();
        Topology topology = topology();
        Optional<RouteCalculator> calculator = plugins.calculator(mode.calculator());
        Optional<Map<Name, List<RankedHop>>> result = resultOf(mode.calculator(), topology);
        if (calculator.isPresent() && result.isPresent()) {
            table = result.get();
            routes.setTable(table, calculator.get());
        }
        if (mode == NlsrSettings.Mode.DRY_RUN) {
            dryRun = resultOf(RouteCalculator.HYPERBOLIC, topology).orElse(dryRun);
        }
        if (!table.isEmpty()) {
            routes.markComplete();
        }
    }

    /** By destination, with a dry run's entries after the real ones. */
    List<NlsrStatus.Destination> destinations() {
        List<NlsrStatus.Destination> all = new ArrayList<>();
        new TreeMap<>(table).forEach((router, hops) -> all.add(destination(router, hops, false)));
        new TreeMap<>(dryRun).forEach((router, hops) -> all.add(destination(router, hops, true)));
        return all;
    }

    private NlsrStatus.Destination destination(
            Name router, List<RankedHop> ranked, boolean isDryRun) {
        List<NlsrStatus.Hop> hops = new ArrayList<>();
        for (RankedHop hop : ranked) {
            neighbours
                    .find(hop.neighbour())
                    .ifPresent(
                            neighbour ->
                                    hops.add(
                                            new NlsrStatus.Hop(
                                                    neighbour.name(),
                                                    neighbour.uri(),
                                                    hop.cost())));
        }
        return new NlsrStatus.Destination(router, hops, isDryRun);
    }

    private Optional<Map<Name, List<RankedHop>>> resultOf(String calculator, Topology topology) {
        try {
            return plugins.calculator(calculator).map(found -> found.calculate(topology));
        } catch (RuntimeException | LinkageError e) {
            plugins.calculatorFailed(calculator, e);
            return Optional.empty();
        }
    }

    private Topology topology() {
        return new Topology(
                settings.get().names().router(),
                neighbours.active().stream().map(Neighbour::name).toList(),
                Collections.unmodifiableMap(edges),
                Collections.unmodifiableMap(coordinates));
    }
}
