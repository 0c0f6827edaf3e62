package org.waypost.routing.nlsr;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.waypost.routing.nlsr.state.MemoryStorage;

/** Whatever fails, every FIB ends equal to what Floyd and Warshall's algorithm gives. */
class RandomFailuresTest {
    private static final long FAR = Long.MAX_VALUE / 4;

    @RegisterExtension final LogCapture log = new LogCapture();

    private final Set<Set<String>> cut = new HashSet<>();
    private NlsrNetwork net;
    private List<Node> nodes;

    /**
     * More with {@code -Dwaypost.seeds=N}; {@code -Dwaypost.timers=fast} gives all the same timers.
     */
    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("waypost.seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyFibEndsEqualToAnAllPairsCalculation(long seed) {
        run(seed, NlsrNetwork.Sync.PSYNC);
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    void soItDoesWithChronoSync(long seed) {
        run(seed, NlsrNetwork.Sync.CHRONOSYNC);
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    void soItDoesWithSvs(long seed) {
        run(seed, NlsrNetwork.Sync.SVS);
    }

    static LongStream fewerSeeds() {
        return seeds().limit(Math.max(4, seeds().count() / 3));
    }

    private void run(long seed, NlsrNetwork.Sync sync) {
        SplittableRandom random = new SplittableRandom(seed);
        build(seed, random);
        net.sync = sync;
        net.start();
        assertFibs();

        for (int round = 0; round < 3; round++) {
            for (int event = 0; event < 6; event++) {
                disturb(random);
                net.advance(ofMillis(random.nextInt(random.nextBoolean() ? 500 : 60_000)));
            }
            net.wires.forEach((ends, wire) -> wire.dropIf(frame -> cut.contains(ends)));
            net.advance(ofMinutes(net.timers.equals("fast") ? 1 : 4));
            assertFibs();
        }
    }

    private void build(long seed, SplittableRandom random) {
        net = new NlsrNetwork(seed);
        net.validating = seed % 4 == 0;
        net.timers = System.getProperty("waypost.timers", seed % 3 == 1 ? "fast" : "nlsr");
        int size = random.nextInt(4, net.validating ? 8 : 15);
        for (int index = 1; index < size; index++) {
            net.link("n" + index, "n" + random.nextInt(index), random.nextInt(50));
            net.link("n" + index, "n" + random.nextInt(index), random.nextInt(50));
        }
        nodes = List.copyOf(net.nodes.values());
        for (Node node : nodes) {
            node.forwarderSettings = random.nextBoolean() ? "" : "tables {\n cs_max_packets 0\n}";
        }
    }

    private void disturb(SplittableRandom random) {
        Node node = nodes.get(random.nextInt(nodes.size()));
        String other =
                List.copyOf(node.neighbours.keySet()).get(random.nextInt(node.neighbours.size()));
        Set<String> ends = Set.of(node.name, other);
        switch (random.nextInt(7)) {
            case 0 -> node.kill();
            case 1 -> node.start();
            case 2 -> {
                node.storage = new MemoryStorage();
                node.start();
            }
            case 3 -> {
                cut.add(ends);
                net.wires.get(ends).dropEverything();
            }
            case 4 -> {
                cut.remove(ends);
                net.wires.get(ends).dropAtRandom(0.3);
            }
            case 5 -> nodes.stream().filter(each -> each.nlsr == null).forEach(Node::start);
            default -> {
                node.neighbours.put(other, random.nextInt(50));
                if (node.nlsr != null) {
                    node.reload();
                }
            }
        }
    }

    private void assertFibs() {
        for (int from = 0; from < nodes.size(); from++) {
            if (nodes.get(from).nlsr == null) {
                continue;
            }
            long[][] distances = distancesWithout(from);
            for (int to = 0; to < nodes.size(); to++) {
                Map<String, Long> expected = new TreeMap<>();
                for (int via = 0; via < nodes.size(); via++) {
                    long cost = linkCost(from, via) + distances[via][to];
                    if (to != from && cost < FAR) {
                        expected.put(nodes.get(via).name, cost);
                    }
                }
                assertThat(nodes.get(from).nextHops("/" + nodes.get(to).name))
                        .as(
                                "from %s to %s at %s",
                                nodes.get(from).name,
                                nodes.get(to).name,
                                net.network.time().elapsed())
                        .isEqualTo(expected);
            }
        }
    }

    private long[][] distancesWithout(int avoided) {
        int size = nodes.size();
        long[][] distances = new long[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                distances[i][j] =
                        i == j ? 0 : (i == avoided || j == avoided ? FAR : linkCost(i, j));
            }
        }
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    distances[i][j] = Math.min(distances[i][j], distances[i][k] + distances[k][j]);
                }
            }
        }
        return distances;
    }

    private long linkCost(int i, int j) {
        Node a = nodes.get(i);
        Node b = nodes.get(j);
        if (!a.neighbours.containsKey(b.name)
                || a.nlsr == null
                || b.nlsr == null
                || cut.contains(Set.of(a.name, b.name))) {
            return FAR;
        }
        return Math.max(a.neighbours.get(b.name), b.neighbours.get(a.name));
    }
}
