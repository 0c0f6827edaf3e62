package org.waypost.console.inspect;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;

/**
 * Takes packets from the forwarding loop, which never waits for it, and hands them on in batches.
 */
final class Trace {
    static final int BACKLOG = 4096;
    private static final Duration PAUSE = Duration.ofMillis(20);

    private final EventLoop control;
    private final Function<List<Sighting>, CompletableFuture<?>> sink;
    private final BlockingQueue<Sighting> waiting = new ArrayBlockingQueue<>(BACKLOG);
    private final AtomicLong missed = new AtomicLong();
    private final AtomicLong room;
    private final CompletableFuture<Long> captured = new CompletableFuture<>();
    private final long startNanos;
    private final Instant start;
    private long handedOn;
    private boolean stopped;
    private Cancellable tap = () -> {};

    /** The sink is called on the control loop, and not again before its future is done. */
    Trace(EventLoop control, long count, Function<List<Sighting>, CompletableFuture<?>> sink) {
        this.control = control;
        this.sink = sink;
        room = new AtomicLong(count);
        startNanos = control.nanoTime();
        start = Instant.ofEpochMilli(control.currentTimeMillis());
    }

    /** Completes with the number of packets. */
    CompletableFuture<Long> start(
            FaceTable faces, Name prefix, Optional<Long> faceId, Duration limit) {
        long only = faceId.orElse(0L);
        tap =
                faces.tap(
                        (face, incoming, packet) -> {
                            if ((only == 0 || only == face.id())
                                    && prefix.isPrefixOf(packet.name())) {
                                take(face, incoming, packet);
                            }
                        });
        Cancellable deadline = control.schedule(limit, this::stop);
        pump();
        return captured.whenComplete(
                (count, failure) -> {
                    deadline.cancel();
                    stop();
                });
    }

    void stop() {
        stopped = true;
        tap.cancel();
    }

    long missed() {
        return missed.get();
    }

    private void take(Face face, boolean incoming, Packet packet) {
        if (room.get() <= 0) {
            return;
        }
        Instant now = start.plusNanos(control.nanoTime() - startNanos);
        if (waiting.offer(new Sighting(now, face.id(), incoming, packet))) {
            room.decrementAndGet();
        } else {
            missed.incrementAndGet();
        }
    }

    private void pump() {
        boolean last = stopped || room.get() <= 0;
        List<Sighting> batch = new ArrayList<>();
        waiting.drainTo(batch);
        handedOn += batch.size();
        sink.apply(batch)
                .whenCompleteAsync(
                        (done, failure) -> {
                            if (failure != null) {
                                captured.completeExceptionally(failure);
                            } else if (last) {
                                captured.complete(handedOn);
                            } else {
                                control.schedule(
                                        batch.size() > BACKLOG / 8 ? Duration.ZERO : PAUSE,
                                        this::pump);
                            }
                        },
                        control);
    }
}
