package org.waypost.packet.management;

import java.util.List;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** A record of the dataset {@code fib/list}. */
public record FibStatus(Name prefix, List<Hop> nextHops) {
    private static final int NEXT_HOP = 129;

    /** One next hop of the prefix. */
    public record Hop(long faceId, long cost) {}

    public static List<FibStatus> decodeAll(byte[] dataset) throws MalformedPacketException {
        return Fields.each(new TlvReader(dataset), Fields.RECORD, FibStatus::read);
    }

    private static FibStatus read(TlvReader element) throws MalformedPacketException {
        TlvReader field = element.children();
        return new FibStatus(
                field.expect(Tlv.NAME).name(), Fields.each(field, NEXT_HOP, FibStatus::readHop));
    }

    private static Hop readHop(TlvReader element) throws MalformedPacketException {
        Fields fields = new Fields(element.children());
        return new Hop(fields.number(Fields.FACE_ID), fields.number(Fields.COST));
    }

    public byte[] encode() {
        TlvWriter out = new TlvWriter().name(prefix);
        for (Hop hop : nextHops) {
            out.nested(
                    NEXT_HOP,
                    new TlvWriter()
                            .number(Fields.FACE_ID, hop.faceId())
                            .number(Fields.COST, hop.cost()));
        }
        return out.wrap(Fields.RECORD);
    }
}
