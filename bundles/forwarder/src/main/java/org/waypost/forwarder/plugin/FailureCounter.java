package org.waypost.forwarder.plugin;

import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts a plugin instance's exceptions, and says when it has failed too often to be kept. */
public final class FailureCounter {
    private static final Logger LOG = LoggerFactory.getLogger(FailureCounter.class);
    private static final int TOLERATED = 20;
    private static final Duration WINDOW = Duration.ofMinutes(1);

    private final String plugin;
    private int recent;
    private long windowEnd = Long.MIN_VALUE;

    public FailureCounter(String plugin) {
        this.plugin = plugin;
    }

    /** Returns true if the plugin is now to be set aside. Logs one stack trace a minute. */
    public boolean record(Throwable failure, long now) {
        if (now >= windowEnd) {
            windowEnd = now + WINDOW.toNanos();
            recent = 0;
            LOG.warn("{} failed; the core handled the packet in its place", plugin, failure);
        }
        if (++recent < TOLERATED) {
            return false;
        }
        LOG.error(
                "{} failed {} times within a minute and is set aside until it is updated or chosen again. The last cause: {}",
                plugin,
                recent,
                failure.getClass().getName());
        return true;
    }
}
