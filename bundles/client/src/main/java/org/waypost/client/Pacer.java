package org.waypost.client;

import java.time.Duration;
import org.waypost.api.EventLoop;

/** A token bucket: a few events may come at once, and then one in each interval. */
public final class Pacer {
    private final EventLoop loop;
    private final long interval;
    private final long credit;
    private long paidUntil;

    public Pacer(EventLoop loop, int burst, Duration interval) {
        this.loop = loop;
        this.interval = interval.toNanos();
        this.credit = (burst - 1) * this.interval;
        this.paidUntil = loop.nanoTime();
    }

    /** How long the next event has to wait. */
    public Duration delay() {
        return Duration.ofNanos(Math.max(0, paidUntil - credit - loop.nanoTime()));
    }

    /** Counts an event. */
    public void spend() {
        paidUntil = Math.max(paidUntil, loop.nanoTime()) + interval;
    }
}
