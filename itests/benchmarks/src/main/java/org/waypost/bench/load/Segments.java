package org.waypost.bench.load;

import static java.time.Duration.ofSeconds;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Random;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;
import org.waypost.packet.Tlv;

/** The packets of a load: one template each, into which the segment's number is written. */
public final class Segments {
    public static final Name PREFIX = Name.parse("/bench");

    private static final int STREAMS = 64;
    private static final int SEGMENT_BYTES = 10;

    /** From the end of the name back to the stream's digit: "video", a version and a segment. */
    private static final int STREAM_OFFSET = 1 + 7 + 10 + SEGMENT_BYTES;

    private final byte[] interest;
    private final byte[] data;
    private final int interestNameEnd;
    private final int dataNameEnd;
    private int nonce = new Random().nextInt();

    /** Names are {@code /bench/<one of 64 streams>/video/<version>/<segment>}. */
    public Segments(int payload) {
        this(payload, ofSeconds(1));
    }

    public Segments(int payload, Duration lifetime) {
        Name name =
                PREFIX.append("s0")
                        .append("video")
                        .append(NameComponent.version(System.currentTimeMillis()))
                        .append(NameComponent.segment(Long.MAX_VALUE));
        byte[] content = new byte[payload];
        new Random(payload).nextBytes(content);
        Data template =
                Data.builder(name)
                        .freshness(ofSeconds(10))
                        .content(content)
                        .sign(Signer.DIGEST, SignatureInfo.of(SignatureInfo.NULL));
        interest = Interest.builder(name).nonce(0).lifetime(lifetime).build().wire().clone();
        data = template.wire().clone();
        interestNameEnd = 4 + name.valueLength();
        dataNameEnd = template.nameOffset() + name.valueLength();
    }

    /** Valid until the next call. */
    public byte[] interest(long segment) {
        ByteBuffer.wrap(interest).putInt(interestNameEnd + 2, nonce++);
        return stamp(interest, interestNameEnd, segment);
    }

    /** Valid until the next call. */
    public byte[] data(long segment) {
        return stamp(data, dataNameEnd, segment);
    }

    /**
     * A segment of one of many items, each with a version of its own. Valid until the next call.
     */
    public byte[] interest(int item, long segment) {
        return stampItem(interest(segment), interestNameEnd, item);
    }

    /** Valid until the next call. */
    public byte[] data(int item, long segment) {
        return stampItem(data(segment), dataNameEnd, item);
    }

    /** What the names of an item's segments start with. */
    public Name nameOfItem(int item) {
        try {
            return Interest.decode(interest(item, 0).clone()).name().prefix(-1);
        } catch (MalformedPacketException e) {
            throw new IllegalStateException("the template is damaged", e);
        }
    }

    private static byte[] stampItem(byte[] packet, int nameEnd, int item) {
        packet[nameEnd - STREAM_OFFSET] = (byte) ('0' + item % STREAMS);
        ByteBuffer.wrap(packet).putInt(nameEnd - SEGMENT_BYTES - Integer.BYTES, item);
        return packet;
    }

    private static byte[] stamp(byte[] packet, int nameEnd, long segment) {
        packet[nameEnd - STREAM_OFFSET] = (byte) ('0' + segment % STREAMS);
        ByteBuffer.wrap(packet).putLong(nameEnd - Long.BYTES, segment);
        return packet;
    }

    /** The segment of an Interest or Data of this load that starts at {@code from}. */
    public long segmentOf(byte[] bytes, int from) {
        int nameEnd = bytes[from] == Tlv.DATA ? dataNameEnd : interestNameEnd;
        return ByteBuffer.wrap(bytes).getLong(from + nameEnd - Long.BYTES);
    }
}
