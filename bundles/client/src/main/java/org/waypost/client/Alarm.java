package org.waypost.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/** A timer for one action, which is set for at most one moment. For its loop only. */
public final class Alarm implements Cancellable {
    private final EventLoop loop;
    private final Runnable action;
    private @Nullable Cancellable timer;
    private long due;

    public Alarm(EventLoop loop, Runnable action) {
        this.loop = loop;
        this.action = action;
    }

    /** Rings after this delay, whatever it was set for. */
    public void in(Duration delay) {
        cancel();
        due = loop.nanoTime() + delay.toNanos();
        timer = loop.schedule(delay, this::ring);
    }

    /** Rings after this delay, unless it is set for sooner. */
    public void within(Duration delay) {
        if (timer == null || loop.nanoTime() + delay.toNanos() < due) {
            in(delay);
        }
    }

    public boolean isSet() {
        return timer != null;
    }

    @Override
    public void cancel() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
    }

    private void ring() {
        timer = null;
        action.run();
    }
}
