package org.waypost.packet;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Reads and writes NDNLPv2 frames. */
final class LpCodec {
    private static final int FRAGMENT = 80;
    private static final int SEQUENCE = 81;
    private static final int FRAG_INDEX = 82;
    private static final int FRAG_COUNT = 83;
    private static final int PIT_TOKEN = 98;
    private static final int NACK = 800;
    private static final int NACK_REASON = 801;
    private static final int INCOMING_FACE_ID = 812;
    private static final int NEXT_HOP_FACE_ID = 816;
    private static final int CACHE_POLICY = 820;
    private static final int CACHE_POLICY_TYPE = 821;
    private static final int CONGESTION_MARK = 832;
    private static final int ACK = 836;
    private static final int TX_SEQUENCE = 840;
    private static final int NON_DISCOVERY = 844;
    private static final int PREFIX_ANNOUNCEMENT = 848;
    private static final int LAST_IGNORABLE = 959;
    private static final int NO_CACHE = 1;

    private LpCodec() {}

    static LpPacket decode(byte[] frame) throws MalformedPacketException {
        OptionalLong sequence = OptionalLong.empty();
        OptionalLong txSequence = OptionalLong.empty();
        long fragIndex = 0;
        long fragCount = 1;
        NackReason nack = null;
        LinkHeaders headers = LinkHeaders.NONE;
        List<Long> acks = new ArrayList<>();
        byte[] fragment = null;
        int previous = 0;
        for (TlvReader field = TlvReader.inside(frame, Tlv.LP_PACKET); field.next(); ) {
            int type = field.type();
            boolean inOrder =
                    type == FRAGMENT || type > previous || (type == ACK && previous == ACK);
            if (fragment != null || !inOrder) {
                throw new MalformedPacketException("link fields are repeated or out of order");
            }
            previous = type;
            switch (type) {
                case FRAGMENT -> fragment = field.value();
                case SEQUENCE -> sequence = OptionalLong.of(field.fixedNumber(Long.BYTES));
                case FRAG_INDEX -> fragIndex = field.number();
                case FRAG_COUNT -> fragCount = field.number();
                case NACK -> nack = nackReason(field.children());
                case ACK -> acks.add(field.fixedNumber(Long.BYTES));
                case TX_SEQUENCE -> txSequence = OptionalLong.of(field.fixedNumber(Long.BYTES));
                default -> headers = withField(headers, field);
            }
        }
        return new LpPacket(
                sequence, fragIndex, fragCount, nack, headers, acks, txSequence, fragment);
    }

    private static LinkHeaders withField(LinkHeaders headers, TlvReader field)
            throws MalformedPacketException {
        int type = field.type();
        return switch (type) {
            case PIT_TOKEN -> {
                if (field.length() < 1 || field.length() > PitToken.MAX_SIZE) {
                    throw new MalformedPacketException("a PIT token is not 1 to 32 bytes long");
                }
                yield headers.withPitToken(new PitToken(field.value()));
            }
            case INCOMING_FACE_ID -> headers.withIncomingFaceId(field.number());
            case NEXT_HOP_FACE_ID -> headers.withNextHopFaceId(field.number());
            case CACHE_POLICY -> {
                if (field.children().expect(CACHE_POLICY_TYPE).number() != NO_CACHE) {
                    throw new MalformedPacketException("unknown cache policy");
                }
                yield headers.withNoCache(true);
            }
            case CONGESTION_MARK -> headers.withCongestionMark(field.number());
            case NON_DISCOVERY -> {
                field.fixedNumber(0);
                yield headers.withNonDiscovery(true);
            }
            case PREFIX_ANNOUNCEMENT -> headers.withPrefixAnnouncement(Data.decode(field.value()));
            default -> {
                if (type < NACK || type > LAST_IGNORABLE || type % 4 != 0) {
                    throw new MalformedPacketException("unknown link field " + type);
                }
                yield headers;
            }
        };
    }

    private static NackReason nackReason(TlvReader nack) throws MalformedPacketException {
        return nack.next() && nack.type() == NACK_REASON
                ? NackReason.ofCode(nack.number())
                : NackReason.NONE;
    }

    static byte[] encode(LpPacket frame) {
        TlvWriter fields = fields(frame);
        byte[] fragment = frame.fragment();
        if (fragment == null) {
            return fields.wrap(Tlv.LP_PACKET);
        }
        fields.header(FRAGMENT, fragment.length);
        int length = fields.size() + fragment.length;
        return new TlvWriter(Tlv.sizeOf(Tlv.LP_PACKET, length))
                .header(Tlv.LP_PACKET, length)
                .raw(fields.toByteArray())
                .raw(fragment)
                .toByteArray();
    }

    private static TlvWriter fields(LpPacket frame) {
        TlvWriter out = new TlvWriter();
        LinkHeaders headers = frame.headers();
        frame.sequence().ifPresent(number -> out.fixedNumber(SEQUENCE, number, Long.BYTES));
        if (frame.fragIndex() != 0 || frame.fragCount() != 1) {
            out.number(FRAG_INDEX, frame.fragIndex()).number(FRAG_COUNT, frame.fragCount());
        }
        if (headers.pitToken() != null) {
            out.bytes(PIT_TOKEN, headers.pitToken().value());
        }
        if (frame.nack() == NackReason.NONE) {
            out.flag(NACK);
        } else if (frame.nack() != null) {
            out.nested(NACK, new TlvWriter(5).number(NACK_REASON, frame.nack().code()));
        }
        numberUnlessZero(out, INCOMING_FACE_ID, headers.incomingFaceId());
        numberUnlessZero(out, NEXT_HOP_FACE_ID, headers.nextHopFaceId());
        if (headers.noCache()) {
            out.nested(CACHE_POLICY, new TlvWriter(5).number(CACHE_POLICY_TYPE, NO_CACHE));
        }
        numberUnlessZero(out, CONGESTION_MARK, headers.congestionMark());
        frame.acks().forEach(ack -> out.fixedNumber(ACK, ack, Long.BYTES));
        frame.txSequence().ifPresent(number -> out.fixedNumber(TX_SEQUENCE, number, Long.BYTES));
        if (headers.nonDiscovery()) {
            out.flag(NON_DISCOVERY);
        }
        if (headers.prefixAnnouncement() != null) {
            out.bytes(PREFIX_ANNOUNCEMENT, headers.prefixAnnouncement().wire());
        }
        return out;
    }

    private static void numberUnlessZero(TlvWriter out, int type, long value) {
        if (value != 0) {
            out.number(type, value);
        }
    }
}
