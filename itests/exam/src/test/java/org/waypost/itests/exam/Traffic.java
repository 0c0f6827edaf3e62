package org.waypost.itests.exam;

import static java.time.Duration.ofSeconds;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.client.AppFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/** A consumer that keeps a window of Interests open to a producer, and never asks twice. */
final class Traffic {
    private static final Name PREFIX = Name.parse("/traffic");
    private static final int WINDOW = 16;
    private static final int PATIENCE_SECONDS = 60;

    private final AppFace consumer;
    private final AppFace producer;
    private final Semaphore answered = new Semaphore(0);
    private final CountDownLatch open = new CountDownLatch(WINDOW);
    private final List<String> losses = new CopyOnWriteArrayList<>();
    private volatile boolean stopping;
    private long sequence;

    /** Call it on the control loop. */
    Traffic(RouterRuntime runtime, FaceTable faces, Rib rib) {
        consumer = AppFace.open(runtime, faces, "consumer");
        producer = AppFace.open(runtime, faces, "producer");
        producer.serve(
                rib,
                PREFIX,
                interest -> producer.put(Data.builder(interest.name()).sign(Signer.DIGEST)));
    }

    void start() {
        consumer.loop()
                .execute(
                        () ->
                                consumer.express(next())
                                        .whenComplete(
                                                (data, failure) -> {
                                                    if (failure != null) {
                                                        // The route is not in the FIB yet.
                                                        start();
                                                        return;
                                                    }
                                                    IntStream.range(0, WINDOW)
                                                            .forEach(i -> exchange());
                                                }));
    }

    void awaitExchanges(int count) throws InterruptedException {
        answered.drainPermits();
        if (!answered.tryAcquire(count, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new AssertionError("traffic has stopped: " + losses);
        }
    }

    /** Gives the failure of each Interest that got no Data. */
    List<String> stop() throws InterruptedException {
        stopping = true;
        if (!open.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new AssertionError("Interests are still pending");
        }
        return losses;
    }

    private Interest next() {
        return Interest.builder(PREFIX.append(Long.toString(sequence++)))
                .lifetime(ofSeconds(20))
                .build();
    }

    private void exchange() {
        consumer.express(next())
                .whenComplete(
                        (data, failure) -> {
                            if (failure == null) {
                                answered.release();
                            } else {
                                losses.add(failure.toString());
                            }
                            if (stopping || failure != null) {
                                open.countDown();
                            } else {
                                exchange();
                            }
                        });
    }
}
