package org.waypost.routing.linkstate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;

/** Multipath link-state routing: one shortest-path search from each of the router's own links. */
@Component(service = RouteCalculator.class)
public final class LinkStateCalculator implements RouteCalculator {
    @Override
    public String name() {
        return LINK_STATE;
    }

    @Override
    public Map<Name, List<RankedHop>> calculate(Topology topology) {
        Graph graph = new Graph(topology.edges());
        int self = graph.indexOf(topology.self());
        Map<Name, List<RankedHop>> table = new LinkedHashMap<>();
        if (self < 0) {
            return table;
        }
        ShortestPaths search = new ShortestPaths(graph);
        for (int link = graph.firstLink(self); link < graph.firstLink(self + 1); link++) {
            Name neighbour = graph.nameOf(graph.target(link));
            double[] costs = search.from(graph.target(link), graph.cost(link), self);
            for (int router = 0; router < costs.length; router++) {
                if (Double.isFinite(costs[router])) {
                    table.computeIfAbsent(graph.nameOf(router), name -> new ArrayList<>())
                            .add(new RankedHop(neighbour, costs[router]));
                }
            }
        }
        table.values().forEach(hops -> hops.sort(RankedHop.CHEAPEST_FIRST));
        return table;
    }
}
