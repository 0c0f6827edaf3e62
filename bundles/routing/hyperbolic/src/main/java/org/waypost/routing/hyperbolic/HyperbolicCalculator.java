package org.waypost.routing.hyperbolic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;

/** Greedy routing: a neighbour costs its hyperbolic distance to the destination. */
@Component(service = RouteCalculator.class)
public final class HyperbolicCalculator implements RouteCalculator {
    /** Distances differ mostly in their fractions, which a route's cost cannot hold. */
    private static final double COST_SCALE = 1000;

    @Override
    public String name() {
        return HYPERBOLIC;
    }

    @Override
    public long routeCost(double cost) {
        return Math.round(cost * COST_SCALE);
    }

    @Override
    public Map<Name, List<RankedHop>> calculate(Topology topology) {
        Map<Name, Point> points = new LinkedHashMap<>();
        topology.coordinates().forEach((router, place) -> points.put(router, new Point(place)));
        points.remove(topology.self());
        Map<Name, List<RankedHop>> table = new LinkedHashMap<>();
        for (Name neighbour : topology.neighbours()) {
            add(table, neighbour, new RankedHop(neighbour, 0));
            Point start = points.get(neighbour);
            if (start == null) {
                continue;
            }
            points.forEach(
                    (router, point) -> {
                        double distance = start.distanceTo(point);
                        if (!router.equals(neighbour) && Double.isFinite(distance)) {
                            add(table, router, new RankedHop(neighbour, distance));
                        }
                    });
        }
        table.values().forEach(hops -> hops.sort(RankedHop.CHEAPEST_FIRST));
        return table;
    }

    private static void add(Map<Name, List<RankedHop>> table, Name router, RankedHop hop) {
        table.computeIfAbsent(router, name -> new ArrayList<>()).add(hop);
    }
}
