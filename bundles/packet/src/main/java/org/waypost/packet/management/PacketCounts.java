package org.waypost.packet.management;

import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvWriter;

/** The packet counters of a face or of the whole forwarder. */
public record PacketCounts(
        long inInterests,
        long inData,
        long inNacks,
        long outInterests,
        long outData,
        long outNacks) {
    private static final int IN_INTERESTS = 144;
    private static final int IN_DATA = 145;
    private static final int OUT_INTERESTS = 146;
    private static final int OUT_DATA = 147;
    private static final int IN_NACKS = 151;
    private static final int OUT_NACKS = 152;

    static PacketCounts read(Fields fields) throws MalformedPacketException {
        return new PacketCounts(
                fields.number(IN_INTERESTS),
                fields.number(IN_DATA),
                fields.number(IN_NACKS),
                fields.number(OUT_INTERESTS),
                fields.number(OUT_DATA),
                fields.number(OUT_NACKS));
    }

    void write(TlvWriter out) {
        out.number(IN_INTERESTS, inInterests).number(IN_DATA, inData).number(IN_NACKS, inNacks);
        out.number(OUT_INTERESTS, outInterests)
                .number(OUT_DATA, outData)
                .number(OUT_NACKS, outNacks);
    }
}
