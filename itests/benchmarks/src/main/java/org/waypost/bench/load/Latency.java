package org.waypost.bench.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.waypost.bench.OwnRouter;
import org.waypost.bench.Pauses;
import org.waypost.bench.Processes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code itests/bench latency}. */
@Command(
        name = "latency",
        description =
                "Round trips and collector pauses at a steady rate with a full cache. Needs a --generator that gives percentiles.",
        showDefaultValues = true)
public final class Latency implements Callable<Integer> {
    private static final List<String> PERCENTILES = List.of("p50", "p99", "p999");

    @Mixin LoadProgram program = new LoadProgram();

    @Option(names = "--rate", description = "Interests per second.")
    int rate = 20_000;

    @Option(names = "--rounds", description = "In each, the forwarder and the relay run in turn.")
    int rounds = 20;

    @Option(names = "--seconds", description = "Counted in a round. The relay gets a third.")
    int seconds = 30;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (program.generator == null) {
            throw new IOException("give a --generator: the project's own has no percentiles");
        }
        Path log = Files.createTempFile("waypost-gc", ".log");
        Pauses pauses = new Pauses(log);
        String load = "--rate " + rate;
        try (OwnRouter router =
                new OwnRouter(
                        Processes.ROUTER_CORE, pauses.javaOption(), UnaryOperator.identity())) {
            program.run("--seconds 3", "--unix", router.socket());
            pauses.take();
            List<LoadProgram.Tally> own = new ArrayList<>();
            List<LoadProgram.Tally> relay = new ArrayList<>();
            while (own.size() < Math.max(1, rounds)) {
                own.add(program.run(load, "--unix", router.socket(), "--seconds", seconds));
                // The router's own timers must not disturb the relay, which runs on its core.
                router.signal("STOP");
                try {
                    relay.add(program.run(load, "--relay", "--seconds", Math.max(1, seconds / 3)));
                } finally {
                    router.signal("CONT");
                }
            }

            System.out.printf(
                    "%-9s %7s %7s %9s %8s %7s%n",
                    "us", "median", "99%", "99.9%", "longest", "failed");
            print("forwarder", own);
            print("relay", relay);
            printRatios(own, relay);
            printPauses(pauses.take());
            return failedIn(own) == 0 ? 0 : 1;
        } finally {
            Files.delete(log);
        }
    }

    /** The median round's figure for each percentile, and the longest of all. */
    private static void print(String who, List<LoadProgram.Tally> rounds) {
        List<Long> medians =
                PERCENTILES.stream()
                        .map(key -> sorted(rounds, key).get(rounds.size() / 2))
                        .toList();
        System.out.printf(
                "%-9s %7d %7d %9d %8d %7d%n",
                who,
                medians.get(0),
                medians.get(1),
                medians.get(2),
                sorted(rounds, "max").get(rounds.size() - 1),
                failedIn(rounds));
    }

    private static void printRatios(List<LoadProgram.Tally> own, List<LoadProgram.Tally> relay) {
        double[] ratios =
                IntStream.range(0, own.size())
                        .mapToDouble(
                                i ->
                                        (double) micros(own.get(i), "p99")
                                                / micros(relay.get(i), "p99"))
                        .sorted()
                        .toArray();
        System.out.printf(
                Locale.ROOT,
                "99%% as a multiple of the relay's in the same round: median %.2f, from %.2f to %.2f%n",
                ratios[ratios.length / 2],
                ratios[0],
                ratios[ratios.length - 1]);
    }

    private static List<Long> sorted(List<LoadProgram.Tally> rounds, String key) {
        return rounds.stream().map(round -> micros(round, key)).sorted().toList();
    }

    private static long micros(LoadProgram.Tally round, String key) {
        return round.json().getAsJsonObject("rtt_us").get(key).getAsLong();
    }

    private static long failedIn(List<LoadProgram.Tally> rounds) {
        return rounds.stream().mapToLong(LoadProgram.Tally::failed).sum();
    }

    private static void printPauses(DoubleSummaryStatistics pauses) {
        System.out.printf(
                Locale.ROOT,
                "%d collector pauses: mean %.1f ms, longest %.1f ms%n",
                pauses.getCount(),
                pauses.getAverage(),
                Math.max(0, pauses.getMax()));
    }
}
