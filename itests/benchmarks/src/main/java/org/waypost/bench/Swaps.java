package org.waypost.bench;

import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.waypost.bench.load.BackgroundLoad;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How long packets wait while a plugin is updated. */
@Command(
        name = "swap",
        description =
                "Updates plugins under a steady load, and prints the longest round trip by kind.",
        showDefaultValues = true)
final class Swaps implements Callable<Integer> {
    private static final int WARM_UP_SECONDS = 4;
    private static final String MARK = "swap-mark";

    /** With no bundles it shows what the machine does to a round trip by itself. */
    private record Case(String kind, String via, List<String> bundles) {}

    private static final List<Case> CASES =
            List.of(
                    new Case("no update", "unix", List.of()),
                    new Case("strategy", "unix", List.of("strategy.best-route")),
                    new Case("cache policy", "unix", List.of("cache.lru")),
                    new Case(
                            "management",
                            "unix",
                            List.of("management.rib", "management.faces", "management.dispatcher")),
                    new Case(
                            "routing",
                            "unix",
                            List.of("routing.nlsr", "routing.link-state", "sync.psync")),
                    new Case("transport", "unix", List.of("transport.unix")),
                    new Case("transport", "tcp", List.of("transport.tcp")),
                    new Case("transport", "udp", List.of("transport.udp")),
                    new Case("transport", "websocket", List.of("transport.websocket")));

    @Option(names = "--rate", description = "Interests per second.")
    int rate = 20_000;

    @Option(names = "--updates", description = "Updates for each line, from 1 to 200.")
    int updates = 6;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (rate < 1 || updates < 1 || updates > 200) {
            throw new IOException("--rate or --updates is out of range");
        }
        long failures = 0;
        try (OwnRouter router = new OwnRouter()) {
            System.out.printf(
                    "%-14s %-10s %8s %12s %6s %6s%n",
                    "updated", "load", "updates", "longest, ms", "lost", "nacks");
            for (Case each : CASES) {
                failures += measure(router, each);
            }
        }
        return failures == 0 ? 0 : 1;
    }

    /** Returns how many Interests did not get their Data. */
    private long measure(OwnRouter router, Case each) throws IOException, InterruptedException {
        int port = each.via.equals("websocket") ? router.webSocketPort() : router.port();
        try (BackgroundLoad load =
                new BackgroundLoad(
                        "--unix",
                        router.socket(),
                        "--via",
                        each.via,
                        "--port",
                        port,
                        "--rate",
                        rate,
                        "--window",
                        64)) {
            // The console's client starts first, so that its start is not taken for a pause.
            Process console = router.ctl(script(each.bundles));
            BufferedReader lines = console.inputReader(StandardCharsets.UTF_8);
            awaitMark(lines);
            load.takeLongest();
            awaitMark(lines);
            Duration longest = load.takeLongest();
            JsonObject tally = load.stop();
            console.waitFor();
            long lost = tally.get("lost").getAsLong() + tally.get("corrupt").getAsLong();
            long nacks = tally.get("nacks").getAsLong();
            System.out.printf(
                    "%-14s %-10s %8d %12.1f %6d %6d%n",
                    each.kind,
                    each.via,
                    each.bundles.isEmpty() ? 0 : updates,
                    longest.toNanos() / 1e6,
                    lost,
                    nacks);
            return lost + nacks;
        }
    }

    private String script(List<String> bundles) {
        List<String> steps = new ArrayList<>(List.of("sleep " + WARM_UP_SECONDS, "echo " + MARK));
        for (int i = 0; i < updates; i++) {
            if (!bundles.isEmpty()) {
                steps.add("bundle:update org.waypost." + bundles.get(i % bundles.size()));
            }
            steps.add("sleep 1");
        }
        steps.add("echo " + MARK);
        return String.join("; ", steps);
    }

    private static void awaitMark(BufferedReader lines) throws IOException {
        for (String line = ""; !line.equals(MARK); ) {
            line = lines.readLine();
            if (line == null) {
                throw new IOException("an update failed");
            }
        }
    }
}
