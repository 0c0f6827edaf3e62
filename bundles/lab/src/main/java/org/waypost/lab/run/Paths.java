package org.waypost.lab.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.waypost.api.table.Fib;
import org.waypost.lab.net.Meter;
import org.waypost.lab.net.Network;
import org.waypost.lab.scenario.Faults;
import org.waypost.lab.topology.Adjacency;
import org.waypost.lab.topology.Node;
import org.waypost.packet.Name;

/** What the topology allows at this moment, and how much of that the routers' FIBs achieve. */
final class Paths {
    private enum Fate {
        UNKNOWN,
        FAILS,
        ARRIVES
    }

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

    /** Of the pairs that have a path, the percentage whose cheapest next hops follow one. */
    double routedPercent() {
        List<Optional<Fib>> fibs =
                nodes.stream()
                        .map(
                                node ->
                                        network.router(node.index())
                                                .map(router -> router.service(Fib.class)))
                        .toList();
        long possible = 0;
        long routed = 0;
        for (Node target : nodes) {
            Name name = target.prefix().append(Meter.PING);
            Fate[] fates = new Fate[nodes.size()];
            Arrays.fill(fates, Fate.UNKNOWN);
            fates[target.index()] = Fate.ARRIVES;
            for (int from = 0; from < fates.length; from++) {
                if (from != target.index() && Double.isFinite(roundTrip(from, target.index()))) {
                    possible++;
                    routed += follow(from, name, fibs, fates) == Fate.ARRIVES ? 1 : 0;
                }
            }
        }
        // Rounded down, so that 100 means all.
        return possible == 0 ? 100 : Math.floor(100_000.0 * routed / possible) / 1000;
    }

    private Fate follow(int from, Name name, List<Optional<Fib>> fibs, Fate[] fates) {
        List<Integer> walked = new ArrayList<>();
        int at = from;
        while (fates[at] == Fate.UNKNOWN) {
            // Until proven otherwise, which also ends a loop.
            fates[at] = Fate.FAILS;
            walked.add(at);
            Map<String, Adjacency> ways = waysByAddress.get(at);
            at =
                    fibs.get(at)
                            .flatMap(fib -> fib.longestMatch(name))
                            .flatMap(
                                    entry ->
                                            entry.nextHops().stream()
                                                    .filter(hop -> hop.face().isUp())
                                                    .findFirst())
                            .map(hop -> ways.get(hop.face().remoteUri().host()))
                            .filter(network.faults()::allow)
                            .map(Adjacency::neighbour)
                            .orElse(at);
        }
        for (int router : walked) {
            fates[router] = fates[at];
        }
        return fates[at];
    }
}
