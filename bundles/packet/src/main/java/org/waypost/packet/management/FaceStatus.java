package org.waypost.packet.management;

import java.util.List;
import java.util.OptionalLong;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** A record of the datasets {@code faces/list} and {@code faces/query}. */
public record FaceStatus(
        FaceTraits traits,
        OptionalLong expirationMillis,
        OptionalLong markingIntervalNanos,
        OptionalLong congestionThreshold,
        OptionalLong mtu,
        PacketCounts packets,
        long inBytes,
        long outBytes) {
    private static final int MARKING_INTERVAL = 135;
    private static final int CONGESTION_THRESHOLD = 136;
    private static final int MTU = 137;
    private static final int IN_BYTES = 148;
    private static final int OUT_BYTES = 149;

    public static List<FaceStatus> decodeAll(byte[] dataset) throws MalformedPacketException {
        return Fields.each(new TlvReader(dataset), Fields.RECORD, FaceStatus::read);
    }

    private static FaceStatus read(TlvReader element) throws MalformedPacketException {
        Fields fields = new Fields(element.children());
        return new FaceStatus(
                FaceTraits.read(fields),
                fields.optionalNumber(Fields.EXPIRATION_PERIOD),
                fields.optionalNumber(MARKING_INTERVAL),
                fields.optionalNumber(CONGESTION_THRESHOLD),
                fields.optionalNumber(MTU),
                PacketCounts.read(fields),
                fields.number(IN_BYTES),
                fields.number(OUT_BYTES));
    }

    public byte[] encode() {
        TlvWriter out = new TlvWriter();
        traits.writeAddress(out);
        expirationMillis.ifPresent(value -> out.number(Fields.EXPIRATION_PERIOD, value));
        traits.writeKind(out);
        markingIntervalNanos.ifPresent(value -> out.number(MARKING_INTERVAL, value));
        congestionThreshold.ifPresent(value -> out.number(CONGESTION_THRESHOLD, value));
        mtu.ifPresent(value -> out.number(MTU, value));
        packets.write(out);
        return out.number(IN_BYTES, inBytes)
                .number(OUT_BYTES, outBytes)
                .number(Fields.FLAGS, traits.flags())
                .wrap(Fields.RECORD);
    }
}
