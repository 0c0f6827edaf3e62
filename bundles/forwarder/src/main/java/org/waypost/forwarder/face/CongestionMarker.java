package org.waypost.forwarder.face;

import org.waypost.api.EventLoop;
import org.waypost.api.face.FaceSettings;
import org.waypost.forwarder.table.Times;

/**
 * Decides which packets get a congestion mark: CoDel's schedule, driven by the send queue's length.
 */
final class CongestionMarker {
    private boolean aboveThreshold;
    private long nextMark;
    private int marks;

    boolean isDue(int queuedBytes, FaceSettings settings, EventLoop loop) {
        if (Long.compareUnsigned(queuedBytes, settings.congestionThreshold()) <= 0) {
            aboveThreshold = false;
            return false;
        }
        long now = loop.nanoTime();
        long interval = Times.after(0, settings.markingInterval());
        if (!aboveThreshold) {
            aboveThreshold = true;
            marks = 0;
            nextMark = now + interval;
            return false;
        }
        if (now < nextMark) {
            return false;
        }
        marks++;
        nextMark += (long) ((double) interval / Math.sqrt(marks + 1.0));
        return true;
    }
}
