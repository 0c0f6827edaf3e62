package org.waypost.bench.overload;

import static org.waypost.packet.management.ControlField.FACE_ID;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Packet;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;

/** A paced consumer and its producer. Nothing is asked twice, and every byte is checked. */
final class Flow implements Closeable {
    private static final Duration LONGEST = Duration.ofHours(25);
    private static final int SHIFTS = 251;

    /** Few enough that a pause cannot overflow a UDP socket's smallest buffer. */
    private static final int WINDOW = 16;

    /**
     * What a flow asks for.
     *
     * @param names how many it cycles over, for cache hits; 0 never repeats one
     */
    record Shape(int payload, int burst, Duration interval, int names) {}

    /** Interests that ended, by outcome. */
    record Tally(long answered, long refused, long lost, long corrupt) {
        long failed() {
            return refused + lost + corrupt;
        }

        double share() {
            return answered / (double) (answered + failed());
        }

        Tally minus(Tally other) {
            return plus(new Tally(-other.answered, -other.refused, -other.lost, -other.corrupt));
        }

        Tally plus(Tally other) {
            return new Tally(
                    answered + other.answered,
                    refused + other.refused,
                    lost + other.lost,
                    corrupt + other.corrupt);
        }
    }

    private final Name prefix;
    private final App consumer;
    private final App producer;
    private final Shape shape;
    private final byte[] noise;
    private final Map<Long, Long> askedAt = new ConcurrentHashMap<>();
    private final AtomicLong answered = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();
    private final AtomicLong corrupt = new AtomicLong();
    private final AtomicLong longestNanos = new AtomicLong();
    private final Pace pace;
    private volatile boolean paused;
    private long next;

    /** The producer has a route for the prefix already. The flow closes both applications. */
    Flow(Name prefix, App consumer, App producer, Shape shape) {
        this.prefix = prefix.append(NameComponent.version(System.nanoTime()));
        this.consumer = consumer;
        this.producer = producer;
        this.shape = shape;
        noise = new byte[shape.payload + SHIFTS];
        new Random(shape.payload).nextBytes(noise);
        producer.answering(interest -> dataFor(interest.name()));
        consumer.onAnswer(this::settle);
        pace = new Pace(shape.interval, LONGEST, step -> askMore());
    }

    /** A flow between two new faces of a router. Over UDP, the producer's Data is fragmented. */
    static Flow through(Subject router, Via via, Shape shape) throws IOException {
        Name prefix = Name.parse("/flow/" + via + "/" + System.nanoTime());
        App producer = router.app(via, Origin.LOCAL);
        if (via == Via.UDP) {
            producer.wire.fragmentAt(1400);
            try (App operator = router.app()) {
                long face = operator.createFace(producer.wire.datagramAddress());
                operator.order("rib/register", App.named(prefix).with(FACE_ID, face));
            }
        } else {
            producer.register(prefix);
        }
        return new Flow(prefix, router.app(via, Origin.LOCAL), producer, shape);
    }

    void pause(boolean on) {
        paused = on;
    }

    Tally tally() {
        long damaged = consumer.wire.isDamaged() || producer.wire.isDamaged() ? 1 : 0;
        return new Tally(answered.get(), refused.get(), lost.get(), corrupt.get() + damaged);
    }

    /** The longest round trip since the last call. */
    Duration takeLongest() {
        return Duration.ofNanos(longestNanos.getAndSet(0));
    }

    /** Waits until all that has been asked so far is in the tally. */
    void awaitThoseInFlight() throws IOException {
        long now = System.nanoTime();
        Pace.require(
                "the Interests in flight have ended",
                () -> {
                    pace.check();
                    return askedAt.values().stream().allMatch(time -> time > now);
                });
    }

    private void askMore() throws IOException {
        giveUpOnOld();
        for (int i = 0; !paused && i < shape.burst && askedAt.size() < WINDOW; i++) {
            long segment = shape.names == 0 ? next++ : next++ % shape.names;
            if (askedAt.putIfAbsent(segment, System.nanoTime()) == null) {
                consumer.wire.queue(
                        App.interest(prefix.append(NameComponent.segment(segment))).build());
            }
        }
        consumer.wire.flush();
    }

    private void giveUpOnOld() {
        long tooOld = System.nanoTime() - App.PATIENCE.toNanos();
        askedAt.forEach(
                (segment, time) -> {
                    if (time < tooOld && askedAt.remove(segment, time)) {
                        lost.incrementAndGet();
                    }
                });
    }

    private static long segmentOf(Name name) {
        return name.get(-1).asSegment().orElse(0);
    }

    private Data dataFor(Name name) {
        int shift = (int) (segmentOf(name) % SHIFTS);
        return Data.builder(name)
                .content(Arrays.copyOfRange(noise, shift, shift + shape.payload))
                .sign(Signer.DIGEST, SignatureInfo.of(SignatureInfo.NULL));
    }

    private void settle(Packet answer) {
        long segment = segmentOf(answer.name());
        Long time = askedAt.get(segment);
        if (time == null) {
            return;
        }
        longestNanos.accumulateAndGet(System.nanoTime() - time, Math::max);
        if (!(answer instanceof Data)) {
            refused.incrementAndGet();
        } else if (prefix.isPrefixOf(answer.name())
                && Arrays.equals(answer.wire(), dataFor(answer.name()).wire())) {
            answered.incrementAndGet();
        } else {
            corrupt.incrementAndGet();
        }
        askedAt.remove(segment);
    }

    @Override
    public void close() throws IOException {
        try (consumer;
                producer) {
            pace.stop();
        }
    }
}
