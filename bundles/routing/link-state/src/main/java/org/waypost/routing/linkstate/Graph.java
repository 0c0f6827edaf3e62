package org.waypost.routing.linkstate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;

/**
 * Adjacency lists in flat arrays. A link counts only if both ends list it, and then has the larger
 * of their costs in both directions.
 */
final class Graph {
    private final List<Name> names;
    private final Map<Name, Integer> indexes = new HashMap<>();
    private final int[] firstLinks;
    private final int[] targets;
    private final double[] costs;

    Graph(Map<Name, List<Topology.Edge>> edges) {
        names = List.copyOf(edges.keySet());
        names.forEach(name -> indexes.put(name, indexes.size()));
        List<Map<Integer, Double>> claims = edges.values().stream().map(this::usable).toList();
        int mostLinks = claims.stream().mapToInt(Map::size).sum();
        firstLinks = new int[names.size() + 1];
        targets = new int[mostLinks];
        costs = new double[mostLinks];
        int links = 0;
        for (int router = 0; router < names.size(); router++) {
            for (Map.Entry<Integer, Double> claim : claims.get(router).entrySet()) {
                int target = claim.getKey();
                Double back = claims.get(target).get(router);
                if (back != null && target != router) {
                    targets[links] = target;
                    costs[links++] = Math.max(claim.getValue(), back);
                }
            }
            firstLinks[router + 1] = links;
        }
    }

    int size() {
        return names.size();
    }

    /** -1 for a router that lists no links. */
    int indexOf(Name router) {
        return indexes.getOrDefault(router, -1);
    }

    Name nameOf(int router) {
        return names.get(router);
    }

    /** A router's links run from here up to the first of the next router. */
    int firstLink(int router) {
        return firstLinks[router];
    }

    int target(int link) {
        return targets[link];
    }

    double cost(int link) {
        return costs[link];
    }

    private Map<Integer, Double> usable(List<Topology.Edge> edges) {
        Map<Integer, Double> byTarget = new HashMap<>();
        for (Topology.Edge edge : edges) {
            int target = indexOf(edge.to());
            if (target >= 0 && edge.cost() >= 0 && Double.isFinite(edge.cost())) {
                byTarget.putIfAbsent(target, edge.cost());
            }
        }
        return byTarget;
    }
}
