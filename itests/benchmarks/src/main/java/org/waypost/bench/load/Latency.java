package org.waypost.bench.load;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.bench.OwnRouter;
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
    private static final Pattern PAUSE = Pattern.compile("Pause .* ([0-9.]+)ms$");
    private static final int MOST_RELAY_SECONDS = 60;

    @Mixin LoadProgram program = new LoadProgram();

    @Option(names = "--rate", description = "Interests per second.")
    int rate = 20_000;

    @Option(names = "--seconds", description = "Seconds counted. The relay gets at most 60.")
    int seconds = 600;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (program.generator == null) {
            throw new IOException("give a --generator: the project's own has no percentiles");
        }
        Path log = Files.createTempFile("waypost-gc", ".log");
        String load = "--rate " + rate;
        try (OwnRouter router =
                new OwnRouter(
                        Processes.ROUTER_CORE,
                        "-Xlog:gc:file=" + log + "::filecount=0",
                        UnaryOperator.identity())) {
            program.run("--seconds 3", "--unix", router.socket());
            int linesBefore = Files.readAllLines(log).size();
            LoadProgram.Tally own =
                    program.run(load, "--unix", router.socket(), "--seconds", seconds);
            List<String> lines = Files.readAllLines(log);
            LoadProgram.Tally relay =
                    program.run(
                            load, "--relay", "--seconds", Math.min(seconds, MOST_RELAY_SECONDS));
            System.out.printf(
                    "%-9s %7s %7s %9s %8s %7s%n",
                    "us", "median", "99%", "99.9%", "longest", "failed");
            print("forwarder", own);
            print("relay", relay);
            printPauses(lines.subList(linesBefore, lines.size()));
            return own.failed() == 0 ? 0 : 1;
        } finally {
            Files.delete(log);
        }
    }

    private static void print(String who, LoadProgram.Tally tally) {
        JsonObject times = tally.json().getAsJsonObject("rtt_us");
        System.out.printf(
                "%-9s %7s %7s %9s %8s %7d%n",
                who,
                times.get("p50"),
                times.get("p99"),
                times.get("p999"),
                times.get("max"),
                tally.failed());
    }

    private static void printPauses(List<String> log) {
        DoubleSummaryStatistics pauses =
                log.stream()
                        .map(PAUSE::matcher)
                        .filter(Matcher::find)
                        .mapToDouble(found -> Double.parseDouble(found.group(1)))
                        .summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "%d collector pauses: mean %.1f ms, longest %.1f ms%n",
                pauses.getCount(),
                pauses.getAverage(),
                Math.max(0, pauses.getMax()));
    }
}
