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
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;

/** A consumer and a producer on one forwarding thread, which they use as sockets would. */
final class InsideLoad {
    private final EventLoop loop;
    private final Segments segments;
    private final FacePort consumer;
    private final FacePort producer;
    private final Queue<byte[]> arrived = new ArrayDeque<>();
    private final Runnable turn = this::answerAll;
    private long asked;
    private long answered;
    private long refused;
    private boolean stopped;

    InsideLoad(Forwarder forwarder, EventLoop loop, Name prefix) {
        this.loop = loop;
        this.segments = new Segments(prefix, 100, Duration.ofSeconds(4));
        this.consumer = open(forwarder);
        this.producer = open(forwarder);
        forwarder.fib().apply(FibChange.add(prefix, producer.face().id(), 0));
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
            producer.receive(segments.data(segments.segmentOf(frame, 0)).clone());
        } else if (frame[0] == Tlv.DATA) {
            answered++;
            ask();
        } else {
            refused++;
        }
    }

    private void ask() {
        consumer.receive(segments.interest(asked++).clone());
    }
}
