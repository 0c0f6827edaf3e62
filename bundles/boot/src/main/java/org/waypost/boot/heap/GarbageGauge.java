package org.waypost.boot.heap;

/**
 * Says when a full collection is worth its pause. The pause grows with what is live, so tables that
 * have grown are no reason for one, and tables that have emptied are.
 */
final class GarbageGauge {
    private static final long WORTH_WHEN_QUIET = 48 << 20;
    private static final long WORTH_WHEN_BUSY = 160 << 20;
    private static final long QUIET_PACKETS = 100;

    /**
     * The old generation and the router at one moment.
     *
     * @param live the bytes that the last full collection left
     * @param tables about how many bytes the PIT and the routes take
     * @param packets received since the start
     */
    record Reading(long used, long live, long tables, long packets) {}

    private final long worthWhenBusy;
    private Reading previous = new Reading(0, 0, 0, 0);
    private long tablesAtCollection;

    GarbageGauge(long heapBytes) {
        worthWhenBusy = Math.min(WORTH_WHEN_BUSY, heapBytes / 4);
    }

    boolean isWorthCollecting(Reading now) {
        if (now.live != previous.live) {
            tablesAtCollection = now.tables;
        }
        boolean quiet = now.packets - previous.packets <= QUIET_PACKETS;
        previous = now;
        long likelyLive = Math.max(0, now.live + now.tables - tablesAtCollection);
        return now.used - likelyLive
                >= (quiet
                        ? Math.min(WORTH_WHEN_QUIET, worthWhenBusy)
                        : Math.max(worthWhenBusy, likelyLive));
    }
}
