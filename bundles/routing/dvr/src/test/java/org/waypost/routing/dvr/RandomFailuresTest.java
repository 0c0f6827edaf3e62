package org.waypost.routing.dvr;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.testkit.VirtualWire;

/** After each failure, every router's costs are those of a breadth-first search. */
class RandomFailuresTest {
    private static final int ROUTERS = 12;

    private record Edge(String a, String b) {}

    private final Map<Edge, VirtualWire> wires = new LinkedHashMap<>();
    private final Set<Edge> cut = new HashSet<>();
    private final Set<String> dead = new HashSet<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void routesEndUpShortest(int seed) throws ConfigException {
        Random random = new Random(seed);
        DvrNetwork dvr = new DvrNetwork(seed);
        dvr.liveness = seed % 4 == 1;
        for (int i = 0; i < 2 * ROUTERS - 6; i++) {
            int node = 1 + i % (ROUTERS - 1);
            wires.computeIfAbsent(
                    new Edge("r" + random.nextInt(node), "r" + node),
                    edge -> dvr.wire(edge.a(), edge.b()));
        }
        dvr.bootAll();
        check(dvr);
        for (int step = 0; step < 10; step++) {
            wires.forEach((edge, wire) -> wire.dropAtRandom(cut.contains(edge) ? 1 : 0.2));
            disturb(dvr, random);
            dvr.net.advance(ofSeconds(10));
            wires.forEach((edge, wire) -> wire.dropAtRandom(cut.contains(edge) ? 1 : 0));
            dvr.net.advance(ofSeconds(90));
            check(dvr);
        }
    }

    private void disturb(DvrNetwork dvr, Random random) throws ConfigException {
        String router = "r" + random.nextInt(ROUTERS);
        Edge edge = List.copyOf(wires.keySet()).get(random.nextInt(wires.size()));
        switch (random.nextInt(4)) {
            case 0 -> {
                dead.add(router);
                dvr.net.kill(router);
            }
            case 1 -> {
                dead.remove(router);
                dvr.boot(router);
            }
            default -> {
                if (!cut.remove(edge)) {
                    cut.add(edge);
                }
                wires.get(edge).dropAtRandom(cut.contains(edge) ? 1 : 0);
            }
        }
    }

    private void check(DvrNetwork dvr) {
        for (int i = 0; i < ROUTERS; i++) {
            String name = "r" + i;
            if (!dead.contains(name)) {
                Map<String, Long> expected = distancesFrom(name);
                expected.remove("/" + name);
                assertThat(dvr.node(name).costs()).as(name).isEqualTo(expected);
                expected.forEach(
                        (prefix, cost) -> {
                            String hop = dvr.node(name).nextHop(prefix);
                            assertThat(neighboursOf(name)).contains(hop);
                            assertThat(distancesFrom(hop)).containsEntry(prefix, cost - 1);
                        });
            }
        }
    }

    private List<String> neighboursOf(String name) {
        return wires.keySet().stream()
                .filter(
                        edge ->
                                !cut.contains(edge)
                                        && (edge.a().equals(name) || edge.b().equals(name)))
                .map(edge -> edge.a().equals(name) ? edge.b() : edge.a())
                .filter(other -> !dead.contains(other))
                .toList();
    }

    private Map<String, Long> distancesFrom(String start) {
        Map<String, Long> distances = new HashMap<>(Map.of("/" + start, 0L));
        Queue<String> frontier = new ArrayDeque<>(List.of(start));
        while (!frontier.isEmpty()) {
            String at = frontier.remove();
            for (String next : neighboursOf(at)) {
                if (distances.putIfAbsent("/" + next, distances.get("/" + at) + 1) == null) {
                    frontier.add(next);
                }
            }
        }
        return distances;
    }
}
