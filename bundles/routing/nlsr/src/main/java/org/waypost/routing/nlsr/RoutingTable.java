package org.waypost.routing.nlsr;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.Lsa;

/** Has the installed calculators rank the neighbours for each router in the LSDB. */
final class RoutingTable {
    private static final Logger LOG = LoggerFactory.getLogger(RoutingTable.class);

    private final Supplier<NlsrSettings> settings;
    private final Plugins plugins;
    private final Lsdb lsdb;
    private final Neighbours neighbours;
    private final PrefixRoutes routes;
    private Map<Name, List<RankedHop>> table = Map.of();
    private Map<Name, List<RankedHop>> dryRun = Map.of();

    RoutingTable(
            Supplier<NlsrSettings> settings,
            Plugins plugins,
            Lsdb lsdb,
            Neighbours neighbours,
            PrefixRoutes routes) {
        this.settings = settings;
        this.plugins = plugins;
        this.lsdb = lsdb;
        this.neighbours = neighbours;
        this.routes = routes;
    }

    /** While a calculator is missing, its last result stands. */
    void calculate() {
        NlsrSettings.Mode mode = settings.get().mode();
        Topology topology = topology();
        calculator(mode.calculator())
                .ifPresent(
                        calculator -> {
                            table = calculator.calculate(topology);
                            routes.setTable(table, calculator);
                        });
        if (mode == NlsrSettings.Mode.DRY_RUN) {
            calculator(RouteCalculator.HYPERBOLIC)
                    .ifPresent(calculator -> dryRun = calculator.calculate(topology));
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

    private Optional<RouteCalculator> calculator(String name) {
        Optional<RouteCalculator> found = plugins.calculator(name);
        if (found.isEmpty()) {
            LOG.warn(
                    "The route calculator {} is not installed. Routes stay as they are until it is.",
                    name);
        }
        return found;
    }

    private Topology topology() {
        Map<Name, List<Topology.Edge>> edges = new LinkedHashMap<>();
        Map<Name, Topology.Coordinates> coordinates = new LinkedHashMap<>();
        for (Lsa lsa : lsdb.all()) {
            if (lsa.body() instanceof Lsa.Adjacencies adjacencies) {
                edges.put(
                        lsa.origin(),
                        adjacencies.links().stream()
                                .map(link -> new Topology.Edge(link.neighbour(), link.cost()))
                                .toList());
            } else if (lsa.body() instanceof Lsa.Position position) {
                coordinates.put(lsa.origin(), position.coordinates());
            }
        }
        List<Name> active = neighbours.active().stream().map(Neighbour::name).toList();
        return new Topology(settings.get().names().router(), active, edges, coordinates);
    }
}
