package org.waypost.bench.load;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.waypost.bench.OwnRouter;
import org.waypost.bench.Processes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Runs each load against a forwarder and against a relay in turn, and prints the forwarder's share.
 */
@Command(
        name = "load",
        description =
                "Exchanges a second, as a share of a relay that only copies bytes. The default.")
public final class Shares implements Callable<Integer> {
    private static final Map<String, String> LOADS =
            Map.of(
                    "unix", "--via unix",
                    "tcp", "--via tcp",
                    "udp", "--via udp --window 64",
                    "unix-8k", "--payload 8000 --window 32",
                    "hits", "--names 4096");

    @Option(
            names = "--unix",
            paramLabel = "SOCKET",
            description =
                    "Load the forwarder that listens here; pin it to core 1. Without it, Waypost is started.")
    @Nullable Path socket;

    @Option(names = "--port", description = "That forwarder's TCP and UDP port (${DEFAULT-VALUE}).")
    int port = 6363;

    @Option(names = "--loads", split = ",", description = "Some of ${DEFAULT-VALUE}.")
    List<String> loads = List.of("unix", "tcp", "udp", "unix-8k", "hits");

    @Option(
            names = "--runs",
            description = "Runs of each load, of which the median share counts (${DEFAULT-VALUE}).")
    int runs = 3;

    @Option(names = "--seconds", description = "Seconds counted in each run (${DEFAULT-VALUE}).")
    int seconds = 5;

    @Mixin LoadProgram program = new LoadProgram();

    private record Run(double forwarder, double relay, long failed) {
        double share() {
            return forwarder / relay;
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!LOADS.keySet().containsAll(loads) || runs < 1) {
            throw new IOException(
                    "give at least one run, and loads from " + new TreeSet<>(LOADS.keySet()));
        }
        if (!Processes.canPin()) {
            System.err.println("bench: there is no taskset, so the processes are not pinned");
        }
        if (socket != null) {
            return measure(socket, port);
        }
        try (OwnRouter router = new OwnRouter()) {
            return measure(router.socket(), router.port());
        }
    }

    private int measure(Path target, int targetPort) throws IOException {
        System.out.printf(
                "%-8s %12s %12s %7s %7s%n", "load", "forwarder/s", "relay/s", "share", "failed");
        long failedInAll = 0;
        for (String load : loads) {
            List<Run> results = new ArrayList<>();
            for (int run = 0; run < runs; run++) {
                String options = LOADS.get(load) + " --seconds " + seconds;
                LoadProgram.Tally own =
                        program.run(options, "--unix", target, "--port", targetPort);
                LoadProgram.Tally relay = program.run(options, "--relay");
                results.add(new Run(own.perSecond(), relay.perSecond(), own.failed()));
            }
            results.sort(Comparator.comparingDouble(Run::share));
            Run median = results.get(runs / 2);
            long failed = results.stream().mapToLong(Run::failed).sum();
            System.out.printf(
                    Locale.ROOT,
                    "%-8s %,12.0f %,12.0f %6.1f%% %7d%n",
                    load,
                    median.forwarder,
                    median.relay,
                    100 * median.share(),
                    failed);
            failedInAll += failed;
        }
        return failedInAll == 0 ? 0 : 1;
    }
}
