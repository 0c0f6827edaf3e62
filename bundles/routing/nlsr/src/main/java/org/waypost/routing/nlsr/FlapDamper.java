package org.waypost.routing.nlsr;

import java.time.Duration;
import org.waypost.api.EventLoop;

/**
 * Keeps a neighbour that is lost again and again out of use until its link has held for a while.
 */
final class FlapDamper {
    private static final long FORGIVEN_AFTER = Duration.ofMinutes(1).toNanos();

    private final EventLoop loop;
    private final Timing timing;
    private int losses;
    private long activeSince;
    private long heldUntil;

    FlapDamper(EventLoop loop, Timing timing) {
        this.loop = loop;
        this.timing = timing;
    }

    void activated() {
        activeSince = loop.nanoTime();
    }

    void lost() {
        losses = loop.nanoTime() - activeSince >= FORGIVEN_AFTER ? 1 : losses + 1;
    }

    void faceCameUp() {
        heldUntil = loop.nanoTime() + timing.afterLosses(losses).toNanos();
    }

    /** Zero unless the neighbour is held back. */
    Duration remaining() {
        return Duration.ofNanos(Math.max(0, heldUntil - loop.nanoTime()));
    }
}
