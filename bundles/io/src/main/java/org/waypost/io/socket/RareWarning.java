package org.waypost.io.socket;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.waypost.api.EventLoop;

/** A warning that peers can cause at will, and that is therefore logged once a minute at most. */
public final class RareWarning {
    private static final long INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Logger log;
    private final EventLoop loop;
    private long nextAt;

    public RareWarning(Logger log, EventLoop loop) {
        this.log = log;
        this.loop = loop;
    }

    public void log(Supplier<String> message) {
        if (loop.nanoTime() >= nextAt) {
            nextAt = loop.nanoTime() + INTERVAL_NANOS;
            log.warn("{}", message.get());
        }
    }
}
