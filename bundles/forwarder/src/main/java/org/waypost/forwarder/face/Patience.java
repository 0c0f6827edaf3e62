package org.waypost.forwarder.face;

import java.time.Duration;
import java.util.Arrays;

/** How long the probes on one link may go unanswered. Times are the loop's nanoseconds. */
final class Patience {
    static final long LONGEST_ROUND_TRIP = Duration.ofSeconds(10).toNanos();

    /** Room for ten probes, or for a peer's pause. */
    private static final long BASE = Duration.ofMillis(500).toNanos();

    private static final long UNMEASURED = Duration.ofSeconds(3).toNanos();

    /** A link that is back this soon was only slow. */
    private static final long MISTAKEN_WITHIN = Duration.ofSeconds(2).toNanos();

    private static final long REMEMBERED_FOR = Duration.ofMinutes(1).toNanos();
    private static final int MOST_DOUBLINGS = 3;

    private final long[] roundTrips = new long[4];
    private int next;
    private long roundTrip = -1;
    private int doublings;
    private long lastMistake;

    void addRoundTrip(long nanos) {
        roundTrips[next] = nanos;
        next = (next + 1) % roundTrips.length;
        roundTrip = Arrays.stream(roundTrips).max().orElse(nanos);
    }

    boolean isMeasured() {
        return roundTrip >= 0;
    }

    void cameBack(long downSince, long now) {
        if (isMeasured() && now - downSince < MISTAKEN_WITHIN) {
            doublings = Math.min(doublingsAt(now) + 1, MOST_DOUBLINGS);
            lastMistake = now;
        }
    }

    long nanos(long now) {
        return isMeasured() ? (BASE << doublingsAt(now)) + roundTrip * 5 / 4 : UNMEASURED;
    }

    private int doublingsAt(long now) {
        return (int) Math.max(0, doublings - (now - lastMistake) / REMEMBERED_FOR);
    }
}
