package org.waypost.lab.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.lab.net.Meter;
import org.waypost.lab.net.Network;
import org.waypost.lab.scenario.Faults;
import org.waypost.lab.topology.Adjacency;
import org.waypost.lab.topology.Node;
import org.waypost.packet.Name;

/** What the topology allows at this moment, and how much of that the routers' FIBs achieve. */
final class Paths {
    private final Network network;
    private final List<Node> nodes;
    private final Map<Integer, double[]> delays = new HashMap<>();
    private final List<Map<String, Adjacency>> waysByAddress = new ArrayList<>();

    Paths(Network network) {
        this.network = network;
        this.nodes = network.topology().nodes();
        for (Node node : nodes) {
            waysByAddress.add(
                    network.topology().adjacenciesOf(node.index()).stream()
                            .collect(
                                    Collectors.toMap(
                                            way -> nodes.get(way.neighbour()).id(), way -> way)));
        }
    }

    void faultsChanged() {
        delays.clear();
    }

    /** The least round trip in nanoseconds; infinite if there is no path. */
    double roundTrip(int from, int to) {
        Faults faults = network.faults();
        if (faults.isStopped(to)) {
            return Double.POSITIVE_INFINITY;
        }
        return 2
                * delays.computeIfAbsent(
                                to,
                                source ->
                                        network.topology()
                                                .distancesFrom(
                                                        source,
                                                        way ->
                                                                faults.allow(way)
                                                                        ? (double)
                                                                                way.delay()
                                                                                        .toNanos()
                                                                        : Double
                                                                                .POSITIVE_INFINITY))[
                        from];
    }

    Coverage coverage() {
        List<Optional<Fib>> fibs =
                nodes.stream()
                        .map(
                                node ->
                                        network.router(node.index())
                                                .map(router -> router.service(Fib.class)))
                        .toList();
        long possible = 0;
        long routed = 0;
        long routable = 0;
        for (Node target : nodes) {
            Name name = target.prefix().append(Meter.PING);
            // For each router, those that have it as any next hop, and as their cheapest.
            List<List<Integer>> anyUsers = emptyLists();
            List<List<Integer>> firstUsers = emptyLists();
            for (int from = 0; from < nodes.size(); from++) {
                if (from != target.index() && Double.isFinite(roundTrip(from, target.index()))) {
                    possible++;
                    List<NextHop> hops =
                            fibs.get(from)
                                    .flatMap(fib -> fib.longestMatch(name))
                                    .map(FibEntry::nextHops)
                                    .orElse(List.of());
                    enter(from, hops, anyUsers, firstUsers);
                }
            }
            routed += countBehind(target.index(), firstUsers);
            routable += countBehind(target.index(), anyUsers);
        }
        return new Coverage(percent(routed, possible), percent(routable, possible));
    }

    private void enter(
            int from,
            List<NextHop> hops,
            List<List<Integer>> anyUsers,
            List<List<Integer>> firstUsers) {
        boolean isFirst = true;
        for (NextHop hop : hops) {
            if (hop.face().isUp()) {
                Adjacency way = waysByAddress.get(from).get(hop.face().remoteUri().host());
                if (way != null && network.faults().allow(way)) {
                    anyUsers.get(way.neighbour()).add(from);
                    if (isFirst) {
                        firstUsers.get(way.neighbour()).add(from);
                    }
                }
                isFirst = false;
            }
        }
    }

    private List<List<Integer>> emptyLists() {
        return Stream.<List<Integer>>generate(ArrayList::new).limit(nodes.size()).toList();
    }

    /** The routers from which the target is reached, by way of those that use each other. */
    private static int countBehind(int target, List<List<Integer>> users) {
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(target));
        while (!open.isEmpty()) {
            for (int user : users.get(open.remove())) {
                if (!seen.get(user)) {
                    seen.set(user);
                    open.add(user);
                }
            }
        }
        return seen.cardinality();
    }

    /** Rounded down, so that 100 means all. */
    private static double percent(long part, long all) {
        return all == 0 ? 100 : Math.floor(100_000.0 * part / all) / 1000;
    }
}
