package org.waypost.bench.converge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.waypost.bench.Processes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints how long NLSR routing takes with the fast timers, and with NLSR's own. */
@Command(
        name = "converge",
        description = "Seconds until routes are found and mended, beside NLSR's own timers.")
public final class Convergence implements Callable<Integer> {
    private static final List<String> TIMERS = List.of("fast", "nlsr");
    private static final Edge FAILING = Edge.RING.get(1);
    private static final String VICTIM = "b";
    private static final String ROW = "%-30s %-7s %8s %8s %8s %8s%n";
    private static final Pattern LINK =
            Pattern.compile("(?m)^([\\w-]+):([\\w-]+) .*?delay=(\\d{1,6})ms");

    @Option(names = "--virtual", description = "Leave out the real processes, which need root.")
    boolean virtualOnly;

    @Option(
            names = "--topology",
            paramLabel = "FILE",
            description = "Also fail the best-connected router of this Mini-NDN topology.")
    @Nullable Path topology;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Edge> edges = topology == null ? List.of() : read(topology);
        Path launcher = virtualOnly ? null : Processes.builtLauncher();
        System.out.printf(ROW, "seconds after", "timers", "start", "cut", "repair", "kill");
        if (launcher != null) {
            try (ProcessRing ring = new ProcessRing(launcher)) {
                print("ring, processes", "fast", ring.measure(FAILING, VICTIM));
            }
        }
        for (String timers : TIMERS) {
            VirtualRouters ring = new VirtualRouters(Edge.RING, timers);
            Times times =
                    new Times(
                            ring.start(),
                            ring.cut(FAILING),
                            ring.repair(FAILING),
                            ring.kill(VICTIM));
            print("ring, virtual time", timers, times);
        }
        if (!edges.isEmpty()) {
            for (String timers : TIMERS) {
                failHub(edges, timers);
            }
        }
        System.out.println();
        for (String timers : TIMERS) {
            VirtualRouters ring = new VirtualRouters(Edge.RING, timers);
            ring.start();
            VirtualRouters.Rate idle = ring.idleTraffic(FAILING);
            System.out.printf(
                    Locale.ROOT,
                    "An idle link, timers %s: %.2f frames and %.0f bytes a second%n",
                    timers,
                    idle.frames(),
                    idle.bytes());
        }
        return 0;
    }

    private static void failHub(List<Edge> edges, String timers) throws IOException {
        VirtualRouters routers = new VirtualRouters(edges, timers);
        String hub =
                routers.names().stream()
                        .max(
                                Comparator.comparingLong(
                                        name ->
                                                edges.stream()
                                                        .filter(edge -> edge.touches(name))
                                                        .count()))
                        .orElseThrow();
        String start = seconds(routers.start());
        String label = routers.names().size() + " routers, virtual time";
        System.out.printf(ROW, label, timers, start, "", "", seconds(routers.kill(hub)));
    }

    /** As in Mini-NDN, a link costs its delay. */
    private static List<Edge> read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is not a file");
        }
        List<Edge> edges =
                LINK.matcher(Files.readString(file))
                        .results()
                        .map(
                                link -> {
                                    int delay = Integer.parseInt(link.group(3));
                                    return new Edge(
                                            link.group(1),
                                            link.group(2),
                                            delay,
                                            Duration.ofMillis(delay));
                                })
                        .toList();
        if (edges.isEmpty()) {
            throw new IOException(file + " has no line like a:b delay=10ms");
        }
        return edges;
    }

    private static void print(String label, String timers, Times times) {
        System.out.printf(
                ROW,
                label,
                timers,
                seconds(times.start()),
                seconds(times.cut()),
                seconds(times.repair()),
                seconds(times.kill()));
    }

    private static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.2f", time.toNanos() / 1e9);
    }
}
