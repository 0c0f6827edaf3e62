package org.waypost.routing.linkstate;

import java.util.Arrays;
import java.util.PriorityQueue;

/** Dijkstra's search on a binary heap. */
final class ShortestPaths {
    private record Reached(int router, double cost) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            return Double.compare(cost, other.cost);
        }
    }

    private final Graph graph;
    private final PriorityQueue<Reached> frontier = new PriorityQueue<>();

    ShortestPaths(Graph graph) {
        this.graph = graph;
    }

    /** The cost to each router on paths that avoid one router; infinite where there is none. */
    double[] from(int start, double startCost, int avoided) {
        double[] costs = new double[graph.size()];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        costs[start] = startCost;
        frontier.add(new Reached(start, startCost));
        while (!frontier.isEmpty()) {
            Reached nearest = frontier.remove();
            int router = nearest.router();
            if (nearest.cost() > costs[router]) {
                continue;
            }
            for (int link = graph.firstLink(router); link < graph.firstLink(router + 1); link++) {
                int target = graph.target(link);
                double cost = nearest.cost() + graph.cost(link);
                if (target != avoided && cost < costs[target]) {
                    costs[target] = cost;
                    frontier.add(new Reached(target, cost));
                }
            }
        }
        return costs;
    }
}
