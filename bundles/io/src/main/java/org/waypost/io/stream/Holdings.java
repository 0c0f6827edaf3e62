package org.waypost.io.stream;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * The memory that all connections hold for their peers, in one direction. Past the limit, the
 * connection that has gone longest without progress is given up.
 */
final class Holdings {
    private static final long STALL_NANOS = 1_000_000_000L;

    /** A slow reader's progress shows only when much of the socket's buffer has drained. */
    private static final long HOPELESS_NANOS = 5 * STALL_NANOS;

    private final long limit;
    private final LongSupplier nanoTime;
    private final Set<Share> stalestFirst = new LinkedHashSet<>();
    private long total;

    Holdings(long limit, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        this.limit = limit;
    }

    long total() {
        return total;
    }

    /** {@code giveUp} is called once the share has been set to nothing. */
    Share share(Runnable giveUp) {
        return new Share(giveUp);
    }

    /** Gives up connections that have stalled for long, until all hold less than {@code level}. */
    void giveUpStalledDownTo(long level) {
        while (total >= level && nanoTime.getAsLong() - stalest().progressAt > HOPELESS_NANOS) {
            giveUpStalest();
        }
    }

    private Share stalest() {
        return stalestFirst.iterator().next();
    }

    private void giveUpStalest() {
        Share stalest = stalest();
        stalestFirst.remove(stalest);
        total -= stalest.bytes;
        stalest.bytes = 0;
        stalest.giveUp.run();
    }

    final class Share {
        private final Runnable giveUp;
        private int bytes;
        private long progressAt;

        private Share(Runnable giveUp) {
            this.giveUp = giveUp;
        }

        int bytes() {
            return bytes;
        }

        /** Whether it has made no progress for a second. */
        boolean hasStalled() {
            return bytes > 0 && nanoTime.getAsLong() - progressAt > STALL_NANOS;
        }

        void set(int newBytes, boolean progress) {
            if (bytes > 0 && (progress || newBytes == 0)) {
                stalestFirst.remove(this);
            }
            if (newBytes > 0 && (progress || bytes == 0)) {
                stalestFirst.add(this);
                progressAt = nanoTime.getAsLong();
            }
            total += newBytes - bytes;
            bytes = newBytes;
            while (total > limit) {
                giveUpStalest();
            }
        }
    }
}
