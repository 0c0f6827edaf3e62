package org.waypost.forwarder.plugin;

import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.plugin.PluginErrors;

/**
 * Counts the exceptions of one use of a plugin, on all threads, and says when it has failed too
 * often to be kept.
 */
public final class FailureCounter {
    private static final Logger LOG = LoggerFactory.getLogger(FailureCounter.class);
    private static final int TOLERATED = 20;
    private static final Duration WINDOW = Duration.ofMinutes(1);

    private final String plugin;
    private final PluginErrors total;
    private int recent;
    private long windowEnd = Long.MIN_VALUE;
    private volatile boolean setAside;

    /** {@code total} is shared by all instances of the plugin. */
    public FailureCounter(String plugin, PluginErrors total) {
        this.plugin = plugin;
        this.total = total;
    }

    /** Returns true if the plugin is now to be set aside. Logs one stack trace a minute. */
    public synchronized boolean record(Throwable failure, long now) {
        total.record(failure);
        if (setAside) {
            return true;
        }
        if (now >= windowEnd) {
            windowEnd = now + WINDOW.toNanos();
            recent = 0;
            LOG.warn("{} failed; the core handled the packet in its place", plugin, failure);
        }
        if (++recent < TOLERATED) {
            return false;
        }
        setAside(failure, "failed " + recent + " times within a minute");
        return true;
    }

    /** For a plugin that has made no instance, so that there is nothing to try again. */
    public synchronized void recordFatal(Throwable failure) {
        total.record(failure);
        if (!setAside) {
            setAside(failure, "failed to start");
        }
    }

    public boolean isSetAside() {
        return setAside;
    }

    private void setAside(Throwable failure, String why) {
        setAside = true;
        LOG.error(
                "{} {} and is set aside until it is updated or chosen again. The last cause: {}",
                plugin,
                why,
                PluginErrors.describe(failure));
    }
}
