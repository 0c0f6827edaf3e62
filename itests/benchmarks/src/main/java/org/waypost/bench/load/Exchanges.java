package org.waypost.bench.load;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.stream.LongStream;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Packet;
import org.waypost.packet.Tlv;

/**
 * A consumer that keeps a window of Interests in flight, a producer that answers them, and their
 * tally.
 */
final class Exchanges {
    private static final long CHECK_NANOS = 100_000_000L;

    /** 0 names are never repeated, and a rate of 0 is as fast as the window allows. */
    record Shape(int window, long names, int rate, Duration lifetime) {}

    private final Endpoint consumer;
    private final Endpoint producer;
    private final Segments segments;
    private final long names;
    private final int rate;
    private final long lostAfterNanos;
    private final Progress progress;

    /** Slots that wait for the rate to allow their next Interest. */
    private final Queue<Integer> idle = new ArrayDeque<>();

    /** Slot s asks for the segments s, s + window, s + 2 window and so on, one at a time. */
    private final long[] segmentOfSlot;

    /** 0 for a slot with nothing in flight. */
    private final long[] askedAt;

    private long now;
    private long countFrom;
    private long stopAt;
    private int inFlight;
    private long asked;
    private long answered;
    private long produced;
    private long longestNanos;
    private long lost;
    private long nacks;
    private long corrupt;

    Exchanges(
            Endpoint consumer,
            Endpoint producer,
            Segments segments,
            Shape shape,
            Progress progress) {
        int window = shape.window();
        this.rate = shape.rate();
        this.lostAfterNanos = shape.lifetime().toNanos();
        this.progress = progress;
        this.consumer = consumer;
        this.producer = producer;
        this.segments = segments;
        this.names = shape.names() == 0 ? Long.MAX_VALUE : shape.names() - shape.names() % window;
        this.segmentOfSlot = LongStream.range(0, window).toArray();
        this.askedAt = new long[window];
    }

    JsonObject run(Duration warmUp, Duration counted) throws IOException, MalformedPacketException {
        now = System.nanoTime();
        long start = now;
        countFrom = now + warmUp.toNanos();
        stopAt = countFrom + counted.toNanos();
        for (int slot = 0; slot < askedAt.length; slot++) {
            idle.add(slot);
        }
        try (Selector selector = Selector.open()) {
            consumer.register(selector);
            producer.register(selector);
            for (long checkedAt = now; inFlight > 0 || now < stopAt; ) {
                while (now < stopAt
                        && !idle.isEmpty()
                        && (rate == 0 || asked <= (now - start) / 1e9 * rate)) {
                    ask(idle.remove());
                }
                turn(selector);
                publish();
                if (now - checkedAt > CHECK_NANOS) {
                    checkedAt = now;
                    giveUpOnOld();
                }
            }
        }
        JsonObject tally = new JsonObject();
        tally.addProperty(
                "per_second", Math.round(answered * 1e9 / Math.max(1, stopAt - countFrom)));
        tally.addProperty("produced", produced);
        tally.addProperty("lost", lost);
        tally.addProperty("nacks", nacks);
        tally.addProperty("corrupt", corrupt);
        JsonObject roundTrip = new JsonObject();
        roundTrip.addProperty("max", longestNanos / 1000);
        tally.add("rtt_us", roundTrip);
        return tally;
    }

    private void publish() {
        progress.answered = answered;
        progress.failed = lost + nacks + corrupt;
        if (progress.stopWanted) {
            stopAt = Math.min(stopAt, now);
        }
    }

    private void turn(Selector selector) throws IOException, MalformedPacketException {
        boolean consumerSent = consumer.flush();
        if (producer.flush() && consumerSent) {
            selector.select(key -> {}, rate == 0 ? 10 : 1);
        }
        now = System.nanoTime();
        producer.receive(this::onInterest);
        producer.flush();
        consumer.receive(this::onAnswer);
    }

    private void ask(int slot) throws IOException {
        segmentOfSlot[slot] = (segmentOfSlot[slot] + askedAt.length) % names;
        askedAt[slot] = now;
        inFlight++;
        asked++;
        consumer.send(segments.interest(segmentOfSlot[slot]));
    }

    private void onInterest(byte[] bytes, int from, int to)
            throws IOException, MalformedPacketException {
        produced++;
        if (bytes[from] == Tlv.INTEREST) {
            producer.send(segments.data(segments.segmentOf(bytes, from)));
        } else if (unwrap(bytes, from, to) instanceof Interest interest) {
            Data answer = Data.decode(segments.data(segments.segmentOf(interest.wire(), 0)));
            producer.send(
                    answer.withHeaders(LinkHeaders.NONE.withPitToken(interest.headers().pitToken()))
                            .encodeFrame());
        }
    }

    private void onAnswer(byte[] bytes, int from, int to)
            throws IOException, MalformedPacketException {
        if (bytes[from] == Tlv.DATA) {
            settle(bytes, from, to);
        } else {
            byte[] inner = unwrap(bytes, from, to).wire();
            settle(inner, 0, inner.length);
        }
    }

    private static Packet unwrap(byte[] bytes, int from, int to) throws MalformedPacketException {
        return Packet.decode(Arrays.copyOfRange(bytes, from, to));
    }

    private void settle(byte[] bytes, int from, int to) throws IOException {
        long segment = segments.segmentOf(bytes, from);
        int slot = Math.floorMod(segment, askedAt.length);
        if (askedAt[slot] == 0 || segmentOfSlot[slot] != segment) {
            return;
        }
        byte[] expected = segments.data(segment);
        if (bytes[from] != Tlv.DATA) {
            nacks++;
        } else if (!Arrays.equals(bytes, from, to, expected, 0, expected.length)) {
            corrupt++;
        } else if (askedAt[slot] >= countFrom) {
            answered++;
            long roundTrip = now - askedAt[slot];
            longestNanos = Math.max(longestNanos, roundTrip);
            if (roundTrip > progress.longestNanos.get()) {
                progress.longestNanos.set(roundTrip);
            }
        }
        release(slot);
    }

    private void giveUpOnOld() throws IOException {
        for (int slot = 0; slot < askedAt.length; slot++) {
            if (askedAt[slot] != 0 && now - askedAt[slot] > lostAfterNanos) {
                lost++;
                release(slot);
            }
        }
    }

    private void release(int slot) throws IOException {
        askedAt[slot] = 0;
        inFlight--;
        if (rate != 0) {
            idle.add(slot);
        } else if (now < stopAt) {
            ask(slot);
        }
    }
}
