package org.waypost.bench.overload;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The long form of the overload tests. */
@Command(
        name = "overload",
        description =
                "Floods a router of its own on loopback, and checks that others are still served.",
        showDefaultValues = true)
public final class Overload extends Rig {
    @Parameters(paramLabel = "FLOOD", description = "Of ${COMPLETION-CANDIDATES}.")
    List<Kind> kinds = List.of(Kind.values());

    @Option(names = "--seconds", description = "For each flood, up to 600.")
    int seconds = 20;

    @Option(names = "--memory", description = "The router's budget.")
    String memory = "512m";

    @Option(names = "--descriptors", description = "The router's limit, from 1024 to 16384.")
    int descriptors = 2048;

    @Override
    boolean measure(Path waypost, Path directory) throws IOException {
        if (seconds < 0 || seconds > 600 || descriptors < 1024 || descriptors > 16_384) {
            throw new IOException("--seconds or --descriptors is out of range");
        }
        try (Testbed bed =
                new Testbed(new Testbed.Setup(waypost, memory, descriptors, false), directory)) {
            bed.start();
            System.out.printf(
                    "Before: %d MiB resident, %.1f MiB of live heap%n",
                    bed.settledResidentMebibytes(), bed.heapMebibytes());
            System.out.println(
                    "flood             sent   counted     nacks exchanges   worst  trip,ms  cmd,ms"
                            + " adj.lost peak,MiB after,MiB heap,MiB");
            boolean passed = true;
            for (Kind kind : kinds) {
                passed &= report(kind, bed.run(kind, Duration.ofSeconds(seconds)), bed);
            }
            bed.errors().forEach(System.out::println);
            return passed && bed.errors().isEmpty();
        }
    }

    private static boolean report(Kind kind, Outcome outcome, Testbed bed) throws IOException {
        long resident = bed.settledResidentMebibytes();
        boolean passed = bed.returnsToItsLevel() && bed.isLevel(resident) && outcome.holds();
        System.out.printf(
                "%-12s %9d %9d %9d %9d %6.2f%% %8d %7d %8d %8d %9d %8.1f%s%n",
                kind.name().toLowerCase(Locale.ROOT),
                outcome.sent(),
                outcome.counted(),
                outcome.congestionNacks(),
                outcome.exchanges(),
                100 * outcome.worstShare(),
                outcome.longestRoundTrip().toMillis(),
                outcome.slowestCommand().toMillis(),
                outcome.adjacenciesLost(),
                outcome.peakResidentMebibytes(),
                resident,
                bed.heapMebibytes(),
                passed ? "" : "  FAILED");
        return passed;
    }
}
