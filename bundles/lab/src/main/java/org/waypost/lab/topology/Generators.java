package org.waypost.lab.topology;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.waypost.lab.input.Text;
import org.waypost.lab.input.Values;

/** Makes topologies from descriptions such as {@code ring:8}. Each gives one graph, on any JVM. */
public final class Generators {
    private static final List<String> KINDS = List.of("line", "ring", "grid", "internet");
    private static final LinkQuality PLAIN = LinkQuality.ofDelay(Duration.ofMillis(10));

    /** That of the NDN testbed when it had 22 routers and 50 links. */
    private static final double LINKS_PER_ROUTER = 50.0 / 22;

    /** Gives the degrees a power law of exponent 2.1, as among autonomous systems. */
    private static final double FADING = 1 / 1.1;

    private final Text description;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Cable> cables = new ArrayList<>();

    private Generators(Text description) {
        this.description = description;
    }

    /** Whether the text is of the form {@code kind:size}, and so not a file's name. */
    public static boolean describes(Text text) {
        return text.lowerCase().matches("[a-z]+:[^/]*");
    }

    public static Topology generate(Text description) {
        String[] parts = description.lowerCase().split(":", 2);
        Generators graph = new Generators(description);
        String size = parts[1];
        switch (description.part(parts[0]).oneOf("a kind of topology", KINDS)) {
            case "line" -> graph.grid(graph.count(size, 1), 1);
            case "ring" -> graph.ring(graph.count(size, 3));
            case "grid" -> {
                String[] sides = size.split("x", 2);
                if (sides.length != 2) {
                    throw description.problem("a grid needs two sides, as in grid:4x3.");
                }
                graph.grid(graph.count(sides[0], 1), graph.count(sides[1], 1));
            }
            default -> {
                String[] numbers = size.split(":", 2);
                long seed =
                        numbers.length == 1
                                ? 1
                                : Values.whole(
                                        "the graph's seed",
                                        description.part(numbers[1]),
                                        0,
                                        Integer.MAX_VALUE);
                graph.internet(graph.count(numbers[0], 2), new SplittableRandom(seed));
            }
        }
        return new Topology(graph.nodes, List.of(), graph.cables, List.of());
    }

    private int count(String text, int least) {
        return (int)
                Values.whole(
                        "the number of routers",
                        description.part(text),
                        least,
                        Topology.MOST_ROUTERS);
    }

    private void ring(int size) {
        for (int i = 0; i < size; i++) {
            addNode(1, 2 * Math.PI * i / size);
        }
        for (int i = 0; i < size; i++) {
            addCable(i, (i + 1) % size, PLAIN);
        }
    }

    /** Lies near the origin, where the hyperbolic plane is almost flat. */
    private void grid(int width, int height) {
        int size = count(Integer.toString(width * height), 1);
        double step = 1.0 / Math.max(width, height);
        for (int i = 0; i < size; i++) {
            int row = i / width;
            double x = step * (i % width - (width - 1) / 2.0);
            double y = step * (row - (height - 1) / 2.0);
            addNode(StrictMath.hypot(x, y), StrictMath.atan2(y, x) + Math.PI);
            if (i % width > 0) {
                addCable(i - 1, i, PLAIN);
            }
            if (row > 0) {
                addCable(i - width, i, PLAIN);
            }
        }
    }

    /**
     * Growth by popularity and similarity: each new router lies further out, at a random angle, and
     * links to the hyperbolically nearest, while the older ones drift outwards. The angle also
     * stands for geography, and so gives the delay.
     */
    private void internet(int size, RandomGenerator random) {
        double[] angles = random.doubles(size, 0, 2 * Math.PI).toArray();
        for (int i = 0; i < size; i++) {
            addNode(radius(i, size - 1), angles[i]);
        }
        for (int i = 1; i < size; i++) {
            int newest = i;
            double[] distances =
                    IntStream.range(0, i)
                            .mapToDouble(
                                    old ->
                                            coshDistance(
                                                    radius(old, newest),
                                                    radius(newest, newest),
                                                    angles[old] - angles[newest]))
                            .toArray();
            long links = Math.min(3, Math.round(LINKS_PER_ROUTER * (i + 1)) - cables.size());
            IntStream.range(0, i)
                    .boxed()
                    .sorted(Comparator.comparingDouble(old -> distances[old]))
                    .limit(links)
                    .forEach(
                            old ->
                                    addCable(
                                            old,
                                            newest,
                                            delayAcross(angles[old] - angles[newest])));
        }
    }

    private static double radius(int node, int newest) {
        return 2 * (FADING * StrictMath.log(node + 1) + (1 - FADING) * StrictMath.log(newest + 1));
    }

    private static double coshDistance(double first, double second, double angle) {
        return StrictMath.cosh(first) * StrictMath.cosh(second)
                - StrictMath.sinh(first) * StrictMath.sinh(second) * StrictMath.cos(angle);
    }

    private static LinkQuality delayAcross(double angle) {
        double shareOfHalfTurn = 1 - Math.abs(1 - Math.abs(angle) / Math.PI);
        return LinkQuality.ofDelay(Duration.ofMillis(2 + Math.round(58 * shareOfHalfTurn)));
    }

    private void addNode(double radius, double angle) {
        Node.Position position =
                new Node.Position(rounded(radius), List.of(rounded(angle % (2 * Math.PI))));
        nodes.add(
                new Node(
                        nodes.size(),
                        "n" + (nodes.size() + 1),
                        Optional.of(position),
                        description.origin()));
    }

    private static double rounded(double value) {
        return Math.floor(value * 1e6) / 1e6;
    }

    private void addCable(int a, int b, LinkQuality quality) {
        cables.add(new Cable(nodes.get(a).name(), nodes.get(b).name(), quality));
    }
}
