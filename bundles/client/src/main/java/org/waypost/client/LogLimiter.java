package org.waypost.client;

import java.time.Duration;
import org.slf4j.Logger;
import org.waypost.api.EventLoop;

/**
 * Warnings that a peer can cause at will: ten in ten seconds, and then a count of the rest. Control
 * characters in a message become question marks.
 */
public final class LogLimiter {
    private static final int BURST = 10;
    private static final Duration PERIOD = Duration.ofSeconds(10);
    private static final int LONGEST_MESSAGE = 1000;

    private final EventLoop loop;
    private final Logger log;
    private long count;

    public LogLimiter(EventLoop loop, Logger log) {
        this.loop = loop;
        this.log = log;
    }

    public void warn(String message) {
        if (admit()) {
            log.warn("{}", printable(message));
        }
    }

    public void warn(String message, Throwable cause) {
        if (admit()) {
            log.warn("{}", printable(message), cause);
        }
    }

    private boolean admit() {
        if (count == 0) {
            loop.schedule(PERIOD, this::endPeriod);
        }
        return ++count <= BURST;
    }

    private void endPeriod() {
        if (count > BURST) {
            log.warn("{} more warnings like these were left out", count - BURST);
        }
        count = 0;
    }

    private static String printable(String message) {
        String shown =
                message.length() > LONGEST_MESSAGE
                        ? message.substring(0, LONGEST_MESSAGE) + "..."
                        : message;
        return shown.replaceAll("\\p{C}", "?");
    }
}
