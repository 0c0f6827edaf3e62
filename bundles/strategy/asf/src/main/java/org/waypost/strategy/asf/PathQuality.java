package org.waypost.strategy.asf;

import org.waypost.api.strategy.RttEstimator;

/**
 * How one face has served one prefix. One time-out runs at a time, so a burst of losses counts
 * once. It needs no timer: whether it has run out matters only when the face is next looked at.
 */
final class PathQuality {
    /** From the best to the worst. */
    enum Standing {
        MEASURED,
        UNMEASURED,
        TIMED_OUT
    }

    private static final long NOT_AWAITED = Long.MAX_VALUE;

    private final RttEstimator rtt = new RttEstimator();
    private final int maxTimeouts;
    private long answerDueAt = NOT_AWAITED;
    private long lastAskedAt;
    private int timeoutsInARow;
    private boolean timedOut;

    PathQuality(int maxTimeouts, long now) {
        this.maxTimeouts = maxTimeouts;
        this.lastAskedAt = now;
    }

    void onInterestSent(long now) {
        countTimeoutIfDue(now);
        lastAskedAt = now;
        if (answerDueAt == NOT_AWAITED) {
            answerDueAt = now + rtt.rtoNanos();
        }
    }

    void onData(long roundTripNanos) {
        rtt.addSample(roundTripNanos);
        answerDueAt = NOT_AWAITED;
        timeoutsInARow = 0;
        timedOut = false;
    }

    void onNack() {
        answerDueAt = NOT_AWAITED;
        timedOut = true;
    }

    Standing standing(long now) {
        countTimeoutIfDue(now);
        if (timedOut) {
            return Standing.TIMED_OUT;
        }
        return rtt.hasSamples() ? Standing.MEASURED : Standing.UNMEASURED;
    }

    long smoothedRttNanos() {
        return rtt.smoothedNanos();
    }

    long rtoNanos() {
        return rtt.rtoNanos();
    }

    int timeoutsInARow() {
        return timeoutsInARow;
    }

    long lastAskedAt() {
        return lastAskedAt;
    }

    private void countTimeoutIfDue(long now) {
        if (now >= answerDueAt) {
            answerDueAt = NOT_AWAITED;
            timeoutsInARow++;
            timedOut |= timeoutsInARow >= maxTimeouts;
        }
    }
}
