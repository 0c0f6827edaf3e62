package org.waypost.forwarder.face;

import java.time.Duration;
import org.slf4j.Logger;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;

/** Logs what happens to faces: a hundred lines a minute, and then totals. For the control loop. */
final class FaceLog {
    static final int LINES = 100;
    static final Duration PERIOD = Duration.ofMinutes(1);

    private final EventLoop control;
    private final Logger log;
    private long periodStart;
    private int lines;
    private long unloggedOpened;
    private long unloggedClosed;
    private long unloggedChanges;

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

    /** Logs a face that goes down or comes up, and passes over other events. */
    void onEvent(FaceEvent event) {
        boolean up = event.kind() == FaceEvent.Kind.UP;
        if (!up && event.kind() != FaceEvent.Kind.DOWN) {
            return;
        }
        if (hasRoom()) {
            log.info(up ? "Up again: {}" : "Down: {}", event.face());
        } else {
            unloggedChanges++;
        }
    }

    private boolean hasRoom() {
        if (unloggedOpened + unloggedClosed + unloggedChanges > 0) {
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
        log.info(
                "{} more faces opened and {} more closed; {} more times one went down or came up",
                unloggedOpened,
                unloggedClosed,
                unloggedChanges);
        unloggedChanges = 0;
        unloggedOpened = 0;
        unloggedClosed = 0;
        lines = 0;
    }
}
