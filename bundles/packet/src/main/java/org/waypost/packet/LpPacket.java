package org.waypost.packet;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * An NDNLPv2 frame. One without a fragment is an idle packet.
 *
 * @param headers the fields of the whole packet; only its first fragment has them
 * @param nack set if the fragment is an Interest that is sent back
 */
@SuppressWarnings("ArrayRecordComponent") // The fragment is shared, as every wire array is.
public record LpPacket(
        OptionalLong sequence,
        long fragIndex,
        long fragCount,
        @Nullable NackReason nack,
        LinkHeaders headers,
        List<Long> acks,
        OptionalLong txSequence,
        byte @Nullable [] fragment) {

    /** A frame with no field at all. */
    public static final LpPacket IDLE =
            new LpPacket(
                    OptionalLong.empty(),
                    0,
                    1,
                    null,
                    LinkHeaders.NONE,
                    List.of(),
                    OptionalLong.empty(),
                    null);

    /** The encoded size of one Ack or TxSequence field. */
    public static final int ACK_SIZE = 12;

    public static boolean isLpPacket(byte[] frame) {
        return frame.length > 0 && frame[0] == Tlv.LP_PACKET;
    }

    public static LpPacket decode(byte[] frame) throws MalformedPacketException {
        return LpCodec.decode(frame);
    }

    /** The unfragmented frame for a packet, with these headers in place of its own. */
    public static LpPacket of(Packet packet, LinkHeaders headers) {
        NackReason nack = packet instanceof Nack refusal ? refusal.reason() : null;
        return new LpPacket(
                OptionalLong.empty(),
                0,
                1,
                nack,
                headers,
                List.of(),
                OptionalLong.empty(),
                packet.wire());
    }

    public LpPacket withSequence(long number) {
        return new LpPacket(
                OptionalLong.of(number),
                fragIndex,
                fragCount,
                nack,
                headers,
                acks,
                txSequence,
                fragment);
    }

    public LpPacket withFragment(long index, long count, byte[] bytes) {
        return new LpPacket(sequence, index, count, nack, headers, acks, txSequence, bytes);
    }

    public LpPacket withReliability(OptionalLong transmission, List<Long> acknowledged) {
        return new LpPacket(
                sequence,
                fragIndex,
                fragCount,
                nack,
                headers,
                acknowledged,
                transmission,
                fragment);
    }

    public byte[] encode() {
        return LpCodec.encode(this);
    }

    /** The packet in an unfragmented frame. Fields that its kind cannot have make it malformed. */
    public Packet toPacket() throws MalformedPacketException {
        if (fragment == null || fragIndex != 0 || fragCount != 1) {
            throw new MalformedPacketException("the frame does not hold a whole packet");
        }
        Packet packet = decodeNetworkPacket(fragment, headers);
        boolean hasInterestFields = headers.nextHopFaceId() != 0 || headers.nonDiscovery();
        boolean hasDataFields = headers.noCache() || headers.prefixAnnouncement() != null;
        if (packet instanceof Interest interest) {
            if (!hasDataFields && nack == null) {
                return interest;
            }
            if (!hasDataFields && !hasInterestFields && nack != null) {
                return new Nack(interest, nack);
            }
        } else if (!hasInterestFields && nack == null) {
            return packet;
        }
        throw new MalformedPacketException("a link field does not fit this kind of packet");
    }

    static Packet decodeNetworkPacket(byte[] wire, LinkHeaders headers)
            throws MalformedPacketException {
        // Anything else is refused by the Interest's reader, unless it is a long form of its type.
        boolean isData = wire.length > 0 && wire[0] == Tlv.DATA;
        return isData ? new Data(wire, headers) : new Interest(wire, headers);
    }
}
