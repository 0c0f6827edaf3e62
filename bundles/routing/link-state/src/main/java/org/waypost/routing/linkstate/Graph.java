package org.waypost.routing.linkstate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;

/**
 * Adjacency lists in flat arrays. A link counts only if both ends list it, and then has the larger
 * of their costs in both directions.
 */
final class Graph {
    private final List<Name> names;
    private final Map<Name, Integer> indexes;
    private final int[] firstLinks;
    private final int[] targets;
    private final double[] costs;

    Graph(Map<Name, List<Topology.Edge>> edges) {
        names = List.copyOf(edges.keySet());
        indexes = new HashMap<>(2 * names.size());
        names.forEach(name -> indexes.put(name, indexes.size()));
        Claims[] claims = edges.values().stream().map(this::usable).toArray(Claims[]::new);
        int mostLinks = Stream.of(claims).mapToInt(each -> each.targets.length).sum();
        firstLinks = new int[names.size() + 1];
        targets = new int[mostLinks];
        costs = new double[mostLinks];
        int links = 0;
        for (int router = 0; router < names.size(); router++) {
            Claims own = claims[router];
            for (int claim = 0; claim < own.targets.length; claim++) {
                int target = own.targets[claim];
                int back = Arrays.binarySearch(claims[target].targets, router);
                if (back >= 0 && target != router) {
                    targets[links] = target;
                    costs[links++] = Math.max(own.costs[claim], claims[target].costs[back]);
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

    /** Of a link that is listed twice, the first counts. */
    private Claims usable(List<Topology.Edge> edges) {
        // The target in the high half, and the place in the list in the low one.
        long[] order = new long[edges.size()];
        int count = 0;
        for (int place = 0; place < order.length; place++) {
            Topology.Edge edge = edges.get(place);
            int target = indexOf(edge.to());
            if (target >= 0 && edge.cost() >= 0 && Double.isFinite(edge.cost())) {
                order[count++] = ((long) target << Integer.SIZE) | place;
            }
        }
        Arrays.sort(order, 0, count);
        int[] ends = new int[count];
        double[] prices = new double[count];
        int distinct = 0;
        for (int index = 0; index < count; index++) {
            int target = (int) (order[index] >> Integer.SIZE);
            if (distinct == 0 || ends[distinct - 1] != target) {
                ends[distinct] = target;
                prices[distinct++] = edges.get((int) order[index]).cost();
            }
        }
        return new Claims(Arrays.copyOf(ends, distinct), prices);
    }

    /** The links that one router lists, by rising target. */
    private static final class Claims {
        final int[] targets;
        final double[] costs;

        Claims(int[] targets, double[] costs) {
            this.targets = targets;
            this.costs = costs;
        }
    }
}
