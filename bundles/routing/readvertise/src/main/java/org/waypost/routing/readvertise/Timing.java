package org.waypost.routing.readvertise;

import java.time.Duration;

/**
 * How long a registration elsewhere is waited for, and when it is repeated.
 *
 * @param baseRetry doubled after each failure, the first included
 */
record Timing(Duration timeout, Duration refresh, Duration baseRetry, Duration longestRetry) {
    static final Timing DEFAULT =
            new Timing(
                    Duration.ofSeconds(10),
                    Duration.ofHours(1),
                    Duration.ofSeconds(50),
                    Duration.ofHours(1));

    private static final int MOST_DOUBLINGS = 20;

    Duration retryAfter(int failures) {
        Duration wait = baseRetry.multipliedBy(1L << Math.min(failures, MOST_DOUBLINGS));
        return wait.compareTo(longestRetry) < 0 ? wait : longestRetry;
    }
}
