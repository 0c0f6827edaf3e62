package org.waypost.bench.micro;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;
import org.waypost.routing.linkstate.LinkStateCalculator;

/** One multipath calculation: 1,000 routers and 4,000 links, 8 of them our own. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class LinkStateBenchmark {
    private static final int ROUTERS = 1000;
    private static final int LINKS = 4000;
    private static final int NEIGHBOURS = 8;

    private final RouteCalculator calculator = new LinkStateCalculator();
    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<Name, List<Topology.Edge>> edges = new LinkedHashMap<>();
    private final Set<List<Integer>> links = new HashSet<>();
    private final Topology topology = new Topology(router(0), List.of(), edges, Map.of());

    public LinkStateBenchmark() {
        for (int neighbour = 1; neighbour <= NEIGHBOURS; neighbour++) {
            link(0, neighbour);
        }
        for (int router = 2; router < ROUTERS; router++) {
            link(random.nextInt(1, router), router);
        }
        while (links.size() < LINKS) {
            int router = random.nextInt(2, ROUTERS);
            link(random.nextInt(1, router), router);
        }
        int hops = calculate().values().stream().mapToInt(List::size).sum();
        if (hops != (ROUTERS - 1) * NEIGHBOURS) {
            throw new IllegalStateException("not every neighbour leads to every router");
        }
    }

    @Benchmark
    public final Map<Name, List<RankedHop>> calculate() {
        return calculator.calculate(topology);
    }

    private void link(int a, int b) {
        if (links.add(List.of(a, b))) {
            double cost = random.nextInt(1, 200);
            edges.computeIfAbsent(router(a), name -> new ArrayList<>())
                    .add(new Topology.Edge(router(b), cost));
            edges.computeIfAbsent(router(b), name -> new ArrayList<>())
                    .add(new Topology.Edge(router(a), cost));
        }
    }

    private static Name router(int number) {
        return Name.parse("/ndn/site" + number + "/%C1.Router/r");
    }
}
