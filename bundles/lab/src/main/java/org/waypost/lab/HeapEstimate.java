package org.waypost.lab;

import java.util.Optional;
import org.waypost.lab.scenario.Plan;

/** Foresees a lack of memory, which otherwise shows only after minutes of collecting garbage. */
final class HeapEstimate {
    /** What an NLSR router keeps for each other one: LSAs and routes, and then certificates. */
    private static final long BYTES_PER_PAIR = 10_000;

    private static final long BYTES_PER_VALIDATED_PAIR = 30_000;

    private HeapEstimate() {}

    static Optional<String> warning(Plan plan, long heapBytes) {
        if (!plan.settings().routing().isNlsr()) {
            return Optional.empty();
        }
        long routers = plan.topology().nodes().size();
        boolean validates = plan.settings().validates();
        long need = routers * routers * (validates ? BYTES_PER_VALIDATED_PAIR : BYTES_PER_PAIR);
        if (need <= heapBytes) {
            return Optional.empty();
        }
        return Optional.of(
                "%d routers need about %d MB of heap, and there are %d MB. %sWAYPOST_JAVA_OPTS=-Xmx... allows more."
                        .formatted(
                                routers,
                                need / 1_000_000,
                                heapBytes / 1_000_000,
                                validates ? "With --validation off they need a third. " : ""));
    }
}
