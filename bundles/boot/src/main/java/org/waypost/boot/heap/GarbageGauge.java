package org.waypost.boot.heap;

/**
 * Says when a full collection is worth its pause. The pause grows with what is live, so tables that
 * have grown are no reason for one, and tables that have emptied are.
 */
final class GarbageGauge {
    private static final long WORTH_WHEN_CALM = 24 << 20;
    private static final long WORTH_WHEN_BUSY = 160 << 20;
    private static final long QUIET_PACKETS = 100;
    private static final long STEADY_GROWTH = 1 << 20;
    private static final long SURGE = 8 << 20;

    /**
     * The old generation and the router at one moment.
     *
     * @param touched the most that was used since memory was last given back
     * @param live the bytes that the last full collection left
     * @param pit about how many bytes the PIT takes; likewise {@code routes}
     * @param packets received since the start
     */
    record Reading(long used, long touched, long live, long pit, long routes, long packets) {
        long tables() {
            return pit + routes;
        }
    }

    private final long leastBytes;
    private final long worthWhenBusy;
    private Reading previous = new Reading(0, 0, 0, 0, 0, 0);
    private long tablesAtCollection;
    private long mostRoutes;
    private boolean hasSurged;

    /** {@code leastBytes} of the old generation are never given back. */
    GarbageGauge(long leastBytes, long heapBytes) {
        this.leastBytes = leastBytes;
        worthWhenBusy = Math.min(WORTH_WHEN_BUSY, heapBytes / 4);
    }

    boolean isWorthCollecting(Reading now) {
        if (now.live != previous.live) {
            tablesAtCollection = now.tables();
        }
        boolean hasShrunk = now.touched < previous.touched;
        mostRoutes = Math.max(hasShrunk ? 0 : mostRoutes, now.routes);
        hasSurged =
                !hasShrunk
                        && (hasSurged
                                || now.touched - Math.max(previous.touched, leastBytes) >= SURGE);
        boolean quiet = now.packets - previous.packets <= QUIET_PACKETS;
        boolean steady = Math.abs(now.used - previous.used) <= STEADY_GROWTH;
        previous = now;
        long likelyLive = Math.max(0, now.live + now.tables() - tablesAtCollection);
        long spare = now.touched - Math.max(likelyLive, leastBytes);
        if (quiet) {
            return spare >= Math.max(WORTH_WHEN_CALM, likelyLive / 8);
        }
        // A flood is over. Routes come and go in ordinary work, which must not stop packets.
        boolean afterFlood =
                hasSurged
                        && steady
                        && spare - 2 * (mostRoutes - now.routes) - now.routes
                                >= Math.max(WORTH_WHEN_CALM, likelyLive / 2);
        return afterFlood || now.used - likelyLive >= Math.max(worthWhenBusy, likelyLive);
    }
}
