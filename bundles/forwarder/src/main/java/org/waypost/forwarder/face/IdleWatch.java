package org.waypost.forwarder.face;

import java.time.Duration;
import java.util.Optional;
import org.waypost.api.Cancellable;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.Persistency;
import org.waypost.forwarder.table.Times;

/** Closes an on-demand face after a whole period without input. */
final class IdleWatch {
    private final FacePort port;
    private final Traffic traffic;
    private final Duration period;
    private long bytesAtLastCheck;
    private volatile long nextCheck;
    private volatile Cancellable timer = () -> {};

    IdleWatch(FacePort port, Traffic traffic, Duration period) {
        this.port = port;
        this.traffic = traffic;
        this.period = period;
    }

    void start() {
        if (!period.isZero()) {
            nextCheck = Times.after(port.loop().nanoTime(), period);
            timer = port.loop().schedule(period, this::check);
        }
    }

    void stop() {
        timer.cancel();
    }

    Optional<Duration> nextCheckIn(long now) {
        return applies()
                ? Optional.of(Duration.ofNanos(Math.max(0, nextCheck - now)))
                : Optional.empty();
    }

    private boolean applies() {
        return !period.isZero() && port.face().settings().persistency() == Persistency.ON_DEMAND;
    }

    private void check() {
        if (applies() && traffic.inBytes == bytesAtLastCheck) {
            port.close("it was idle");
        } else if (!port.face().isClosed()) {
            bytesAtLastCheck = traffic.inBytes;
            start();
        }
    }
}
