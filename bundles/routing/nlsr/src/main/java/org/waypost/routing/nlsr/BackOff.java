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

    /** More changes in a row than one failure makes: a network starts, and results do not last. */
    private static final int FLOOD = 100;

    private static final long WAIT_IN_FLOOD = Duration.ofMillis(200).toNanos();
    private static final long TIME_TO_LEARN = Duration.ofSeconds(3).toNanos();
    private static final long LEAST_HOLD_DOWN = Duration.ofSeconds(1).toNanos();

    private final EventLoop loop;
    private final Alarm alarm;
    private long firstChange;
    private long quietFrom;
    private long lastRun;
    private long wait;
    private long changes;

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
                changes = 0;
                wait = 0;
            } else if (now - firstChange < TIME_TO_LEARN) {
                wait = changes < FLOOD ? SHORT_WAIT : WAIT_IN_FLOOD;
            } else {
                wait *= 2;
            }
        }
        changes++;
        wait = Math.min(wait, limit.toNanos());
        quietFrom = now + Math.max(LEAST_HOLD_DOWN, wait);
        alarm.within(Duration.ofNanos(Math.max(0, lastRun + wait - now)));
    }
}
