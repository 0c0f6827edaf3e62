package org.waypost.bench.threads;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import org.waypost.api.EventLoop;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.table.FibChange;
import org.waypost.bench.load.Segments;
import org.waypost.forwarder.Forwarder;
import org.waypost.packet.Tlv;

/** A consumer and a producer on the first forwarding thread, as sockets are. */
final class InsideLoad {
    private final EventLoop loop;
    private final Segments segments;

    /** Names in no order, which give the cache far more work than rising segments do. */
    private final boolean scattered;

    private final FacePort consumer;
    private final FacePort producer;
    private final Queue<byte[]> arrived = new ArrayDeque<>();
    private final Runnable turn = this::answerAll;
    private long asked;
    private long answered;
    private long refused;
    private boolean stopped;

    InsideLoad(Forwarder forwarder, EventLoop loop, boolean scattered) {
        this.scattered = scattered;
        this.loop = loop;
        this.segments = new Segments(100, Duration.ofSeconds(4));
        this.consumer = open(forwarder);
        this.producer = open(forwarder);
        forwarder.fib().apply(FibChange.add(Segments.PREFIX, producer.face().id(), 0));
    }

    void start(int window) {
        loop.execute(
                () -> {
                    while (asked < window) {
                        ask();
                    }
                });
    }

    long answered() {
        return loop.call(() -> answered).join();
    }

    /** Returns how many Interests were refused. */
    long stop() {
        return loop.call(
                        () -> {
                            stopped = true;
                            return refused;
                        })
                .join();
    }

    private FacePort open(Forwarder forwarder) {
        FaceUri uri = FaceUri.of("benchmark", "");
        Link link =
                new Link() {
                    @Override
                    public boolean send(byte[] frame) {
                        if (arrived.isEmpty()) {
                            loop.execute(turn);
                        }
                        return arrived.add(frame);
                    }

                    @Override
                    public void close() {}
                };
        return forwarder.faces().open(new FaceSpec("", uri, uri), link, loop);
    }

    private void answerAll() {
        for (int waiting = arrived.size(); waiting > 0 && !stopped; waiting--) {
            // The frame leaves the queue last, so that what it causes adds no second turn.
            answer(arrived.element());
            arrived.remove();
        }
        if (!arrived.isEmpty() && !stopped) {
            loop.execute(turn);
        }
    }

    private void answer(byte[] frame) {
        if (frame[0] == Tlv.INTEREST) {
            long segment = segments.segmentOf(frame, 0);
            producer.receive(
                    (scattered ? segments.data(itemOf(segment), segment) : segments.data(segment))
                            .clone());
        } else if (frame[0] == Tlv.DATA) {
            answered++;
            ask();
        } else {
            refused++;
        }
    }

    private void ask() {
        long segment = asked++;
        consumer.receive(
                (scattered
                                ? segments.interest(itemOf(segment), segment)
                                : segments.interest(segment))
                        .clone());
    }

    private static int itemOf(long segment) {
        return (int) ((segment * 0x9E37_79B9_7F4A_7C15L) >>> 33);
    }
}
