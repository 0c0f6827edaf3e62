package org.waypost.bench.load;

import java.util.concurrent.atomic.AtomicLong;

/** What another thread may see of a running load, and how it ends one early. */
final class Progress {
    final AtomicLong longestNanos = new AtomicLong();
    volatile long answered;
    volatile long failed;
    volatile boolean stopWanted;
}
