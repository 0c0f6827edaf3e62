package org.waypost.io.loop;

import io.netty.util.concurrent.DefaultEventExecutor;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.EventExecutor;

/** The loop for management and routing. It does no I/O. */
public final class ControlLoop extends ThreadLoop {
    private final EventExecutor executor =
            new DefaultEventExecutor(new DefaultThreadFactory("waypost-control", true));

    public ControlLoop(long origin) {
        super(origin);
    }

    @Override
    EventExecutor executor() {
        return executor;
    }

    @Override
    public long nanoTime() {
        return readClock();
    }
}
