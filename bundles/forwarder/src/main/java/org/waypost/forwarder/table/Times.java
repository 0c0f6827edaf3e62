package org.waypost.forwarder.table;

import java.time.Duration;

/** Arithmetic on times that a packet or plugin may make absurdly large. */
public final class Times {
    public static final long NANOS_PER_MILLI = 1_000_000;
    private static final Duration FOREVER = Duration.ofDays(36_500);

    private Times() {}

    public static long afterMillis(long now, long millis) {
        return now + Math.min(millis, FOREVER.toMillis()) * NANOS_PER_MILLI;
    }

    public static long after(long now, Duration delay) {
        return delay.isNegative()
                ? now
                : now + (delay.compareTo(FOREVER) > 0 ? FOREVER : delay).toNanos();
    }
}
