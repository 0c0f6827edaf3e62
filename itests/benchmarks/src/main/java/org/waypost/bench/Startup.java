package org.waypost.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts the router with an empty state directory, on all cores, and lets it idle. */
@Command(
        name = "start",
        description = "The time of a cold start, and the resident memory when idle.")
final class Startup implements Callable<Integer> {
    private static final Duration IDLE = Duration.ofSeconds(6);

    @Option(names = "--runs", description = "How many starts (${DEFAULT-VALUE}).")
    int runs = 3;

    @Override
    public Integer call() throws IOException, InterruptedException {
        for (int run = 0; run < runs; run++) {
            try (OwnRouter router = new OwnRouter(Processes.ANY_CORE)) {
                Thread.sleep(IDLE.toMillis());
                System.out.printf(
                        "ready after %d ms, %d MiB resident when idle%n",
                        router.timeToReady().toMillis(), router.residentMebibytes());
            }
        }
        return 0;
    }
}
