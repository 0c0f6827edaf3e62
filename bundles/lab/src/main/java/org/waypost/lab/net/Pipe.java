package org.waypost.lab.net;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.random.RandomGenerator;
import org.waypost.api.EventLoop;
import org.waypost.lab.topology.LinkQuality;

/** One direction of a cable: a queue, the bandwidth, loss and delay. For the forwarding loop. */
final class Pipe {
    private record Waiting(long sentAt, int bytes) {}

    private final LinkQuality quality;
    private final EventLoop loop;
    private final RandomGenerator random;
    private final Deque<Waiting> queue = new ArrayDeque<>();
    private int queuedBytes;
    private long busyUntil;
    private long lastArrival;
    private boolean cut;
    private int cuts;

    Pipe(LinkQuality quality, EventLoop loop, RandomGenerator random) {
        this.quality = quality;
        this.loop = loop;
        this.random = random;
    }

    /** A cut also loses what is under way. */
    void setCut(boolean value) {
        cut = value;
        cuts++;
    }

    int queuedBytes() {
        while (!queue.isEmpty() && queue.element().sentAt() <= loop.nanoTime()) {
            queuedBytes -= queue.remove().bytes();
        }
        return queuedBytes;
    }

    /** Returns false if the queue is full. Other losses are silent. */
    boolean send(int bytes, Runnable arrival) {
        long now = loop.nanoTime();
        long sentAt = now;
        if (quality.bandwidth() > 0) {
            if (queuedBytes() > 0 && queue.size() >= quality.queue()) {
                return false;
            }
            sentAt = Math.max(now, busyUntil) + Math.round(bytes * 8000.0 / quality.bandwidth());
            busyUntil = sentAt;
            queue.add(new Waiting(sentAt, bytes));
            queuedBytes += bytes;
        }
        if (cut || (quality.loss() > 0 && random.nextDouble(100) < quality.loss())) {
            return true;
        }
        long jitter = quality.jitter().toNanos();
        long delay =
                quality.delay().toNanos()
                        + (jitter == 0 ? 0 : random.nextLong(-jitter, jitter + 1));
        lastArrival = Math.max(lastArrival, sentAt + Math.max(0, delay));
        int cutsBefore = cuts;
        loop.schedule(
                Duration.ofNanos(lastArrival - now),
                () -> {
                    if (cuts == cutsBefore) {
                        arrival.run();
                    }
                });
        return true;
    }
}
