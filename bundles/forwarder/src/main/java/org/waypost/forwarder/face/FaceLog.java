package org.waypost.forwarder.face;

import java.time.Duration;
import org.slf4j.Logger;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;

/** Logs faces that open and close: a hundred a minute, and then totals. For the control loop. */
final class FaceLog {
    static final int LINES = 100;
    static final Duration PERIOD = Duration.ofMinutes(1);

    private final EventLoop control;
    private final Logger log;
    private long periodStart;
    private int lines;
    private long unloggedOpened;
    private long unloggedClosed;

    FaceLog(EventLoop control, Logger log) {
        this.control = control;
        this.log = log;
    }

    void opened(Face face) {
        if (hasRoom()) {
            log.info("Opened {} at {}", face, face.localUri());
        } else {
            unloggedOpened++;
        }
    }

    void closed(Face face, String reason) {
        if (hasRoom()) {
            log.info("Closed {}: {}", face, reason.replaceAll("\\p{C}", "?"));
        } else {
            unloggedClosed++;
        }
    }

    private boolean hasRoom() {
        if (unloggedOpened + unloggedClosed > 0) {
            return false;
        }
        Duration left = PERIOD.minusNanos(control.nanoTime() - periodStart);
        if (lines == 0 || left.isNegative()) {
            periodStart = control.nanoTime();
            lines = 0;
        } else if (lines == LINES) {
            control.schedule(left, this::logTotals);
            return false;
        }
        lines++;
        return true;
    }

    private void logTotals() {
        log.info("{} more faces opened and {} more closed", unloggedOpened, unloggedClosed);
        unloggedOpened = 0;
        unloggedClosed = 0;
        lines = 0;
    }
}
