package org.waypost.boot.heap;

/**
 * Says when a full collection is worth its pause. The pause grows with what is live, so tables that
 * have grown are no reason for one, and tables that have emptied are.
 */
final class GarbageGauge {
    /** A route takes about this much; a pending Interest half. */
    private static final long BYTES_PER_ENTRY = 1024;

    private static final long WORTH_WHEN_QUIET = 48 << 20;
    private static final long WORTH_WHEN_BUSY = 160 << 20;
    private static final long QUIET_PACKETS = 100;

    /**
     * The old generation and the router at one moment.
     *
     * @param live the bytes that the last full collection left
     * @param entries of the PIT and the FIB
     * @param packets received since the start
     */
    record Reading(long used, long live, long entries, long packets) {}

    private Reading previous = new Reading(0, 0, 0, 0);
    private long entriesAtCollection;

    boolean isWorthCollecting(Reading now) {
        if (now.live != previous.live) {
            entriesAtCollection = now.entries;
        }
        boolean quiet = now.packets - previous.packets <= QUIET_PACKETS;
        previous = now;
        long likelyLive =
                Math.max(0, now.live + (now.entries - entriesAtCollection) * BYTES_PER_ENTRY);
        return now.used - likelyLive
                >= (quiet ? WORTH_WHEN_QUIET : Math.max(WORTH_WHEN_BUSY, likelyLive));
    }
}
