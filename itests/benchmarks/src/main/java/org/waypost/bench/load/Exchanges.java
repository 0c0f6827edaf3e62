package org.waypost.bench.load;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.Arrays;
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
    private static final long LOST_AFTER_NANOS = 1_000_000_000L;

    private final Endpoint consumer;
    private final Endpoint producer;
    private final Segments segments;
    private final long names;

    /** Slot s asks for the segments s, s + window, s + 2 window and so on, one at a time. */
    private final long[] segmentOfSlot;

    /** 0 for a slot with nothing in flight. */
    private final long[] askedAt;

    private long now;
    private long countFrom;
    private long stopAt;
    private int inFlight;
    private long answered;
    private long lost;
    private long nacks;
    private long corrupt;

    Exchanges(Endpoint consumer, Endpoint producer, Segments segments, int window, long names) {
        this.consumer = consumer;
        this.producer = producer;
        this.segments = segments;
        this.names = names == 0 ? Long.MAX_VALUE : names - names % window;
        this.segmentOfSlot = LongStream.range(0, window).toArray();
        this.askedAt = new long[window];
    }

    JsonObject run(Duration warmUp, Duration counted) throws IOException, MalformedPacketException {
        now = System.nanoTime();
        countFrom = now + warmUp.toNanos();
        stopAt = countFrom + counted.toNanos();
        for (int slot = 0; slot < askedAt.length; slot++) {
            ask(slot);
        }
        try (Selector selector = Selector.open()) {
            consumer.register(selector);
            producer.register(selector);
            for (long checkedAt = now; inFlight > 0; ) {
                turn(selector);
                if (now - checkedAt > LOST_AFTER_NANOS / 10) {
                    checkedAt = now;
                    giveUpOnOld();
                }
            }
        }
        JsonObject tally = new JsonObject();
        tally.addProperty("per_second", answered * 1000 / counted.toMillis());
        tally.addProperty("lost", lost);
        tally.addProperty("nacks", nacks);
        tally.addProperty("corrupt", corrupt);
        return tally;
    }

    private void turn(Selector selector) throws IOException, MalformedPacketException {
        boolean consumerSent = consumer.flush();
        if (producer.flush() && consumerSent) {
            selector.select(key -> {}, 10);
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
        consumer.send(segments.interest(segmentOfSlot[slot]));
    }

    private void onInterest(byte[] bytes, int from, int to)
            throws IOException, MalformedPacketException {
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
        }
        release(slot);
    }

    private void giveUpOnOld() throws IOException {
        for (int slot = 0; slot < askedAt.length; slot++) {
            if (askedAt[slot] != 0 && now - askedAt[slot] > LOST_AFTER_NANOS) {
                lost++;
                release(slot);
            }
        }
    }

    private void release(int slot) throws IOException {
        askedAt[slot] = 0;
        inFlight--;
        if (now < stopAt) {
            ask(slot);
        }
    }
}
