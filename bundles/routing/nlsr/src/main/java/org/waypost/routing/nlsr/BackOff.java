package org.waypost.routing.nlsr;

import java.time.Duration;
import org.waypost.api.EventLoop;
import org.waypost.client.Alarm;

/**
 * Runs an action after changes, in the manner of RFC 8405: at once for the first, at short
 * intervals while the news of one event comes in, and ever more seldom if changes go on.
 */
final class BackOff {
    private static final long SHORT_WAIT = Duration.ofMillis(50).toNanos();
    private static final long TIME_TO_LEARN = Duration.ofSeconds(3).toNanos();
    private static final long LEAST_HOLD_DOWN = Duration.ofSeconds(1).toNanos();

    private final EventLoop loop;
    private final Alarm alarm;
    private long firstChange;
    private long quietFrom;
    private long lastRun;
    private long wait;

    BackOff(EventLoop loop, Runnable action) {
        this.loop = loop;
        this.alarm =
                new Alarm(
                        loop,
                        () -> {
                            lastRun = loop.nanoTime();
                            action.run();
                        });
    }

    /** The action runs within {@code limit}. */
    void changed(Duration limit) {
        long now = loop.nanoTime();
        if (!alarm.isSet()) {
            if (now >= quietFrom) {
                firstChange = now;
                wait = 0;
            } else {
                wait = now - firstChange < TIME_TO_LEARN ? SHORT_WAIT : 2 * wait;
            }
        }
        wait = Math.min(wait, limit.toNanos());
        quietFrom = now + Math.max(LEAST_HOLD_DOWN, wait);
        alarm.within(Duration.ofNanos(Math.max(0, lastRun + wait - now)));
    }
}
