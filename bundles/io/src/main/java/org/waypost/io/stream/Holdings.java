package org.waypost.io.stream;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The memory that all connections hold for their peers, in one direction. Past the limit, the
 * connection that has gone longest without progress is given up.
 */
final class Holdings {
    private final long limit;
    private final Set<Share> stalestFirst = new LinkedHashSet<>();
    private long total;

    Holdings(long limit) {
        this.limit = limit;
    }

    long total() {
        return total;
    }

    /** {@code giveUp} is called once the share has been set to nothing. */
    Share share(Runnable giveUp) {
        return new Share(giveUp);
    }

    final class Share {
        private final Runnable giveUp;
        private int bytes;

        private Share(Runnable giveUp) {
            this.giveUp = giveUp;
        }

        int bytes() {
            return bytes;
        }

        void set(int newBytes, boolean progress) {
            if (bytes > 0 && (progress || newBytes == 0)) {
                stalestFirst.remove(this);
            }
            if (newBytes > 0 && (progress || bytes == 0)) {
                stalestFirst.add(this);
            }
            total += newBytes - bytes;
            bytes = newBytes;
            while (total > limit) {
                Share stalest = stalestFirst.iterator().next();
                stalestFirst.remove(stalest);
                total -= stalest.bytes;
                stalest.bytes = 0;
                stalest.giveUp.run();
            }
        }
    }
}
