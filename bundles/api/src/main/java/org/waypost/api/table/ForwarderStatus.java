package org.waypost.api.table;

import java.time.Instant;
import org.waypost.api.face.FaceCounters;

/**
 * The forwarder's tables and counters at one moment.
 *
 * @param traffic the sum over all faces, closed ones included
 */
public record ForwarderStatus(
        String version,
        Instant started,
        Instant now,
        long fibEntries,
        long pitEntries,
        long measurementsEntries,
        long csEntries,
        long strategyChoices,
        FaceCounters traffic,
        long satisfiedInterests,
        long unsatisfiedInterests) {}
