package org.waypost.io.socket;

import java.time.Duration;
import org.waypost.api.EventLoop;

/** Counts the transports that hold some sockets, and closes those that stay unclaimed. */
public final class Claims {
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final EventLoop control;
    private final Runnable onExpiry;
    private int holders;
    private long generation;

    public Claims(EventLoop control, Runnable onExpiry) {
        this.control = control;
        this.onExpiry = onExpiry;
    }

    public synchronized void claim() {
        holders++;
        generation++;
    }

    /** Returns whether nobody holds the sockets now. */
    public synchronized boolean release() {
        holders = Math.max(0, holders - 1);
        long releasedIn = generation;
        if (holders == 0) {
            control.schedule(GRACE, () -> expire(releasedIn));
        }
        return holders == 0;
    }

    private synchronized void expire(long releasedIn) {
        if (generation == releasedIn) {
            onExpiry.run();
        }
    }
}
