package org.waypost.packet.management;

import java.util.List;
import java.util.OptionalLong;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** A record of the dataset {@code rib/list}. */
public record RibStatus(Name prefix, List<RouteStatus> routes) {
    private static final int ROUTE = 129;
    private static final int ORIGIN = 111;

    /** One route of the prefix, with the time that it has left. */
    public record RouteStatus(
            long faceId, long origin, long cost, long flags, OptionalLong expirationMillis) {}

    public static List<RibStatus> decodeAll(byte[] dataset) throws MalformedPacketException {
        return Fields.each(new TlvReader(dataset), Fields.RECORD, RibStatus::read);
    }

    private static RibStatus read(TlvReader element) throws MalformedPacketException {
        TlvReader field = element.children();
        return new RibStatus(
                field.expect(Tlv.NAME).name(), Fields.each(field, ROUTE, RibStatus::readRoute));
    }

    private static RouteStatus readRoute(TlvReader element) throws MalformedPacketException {
        Fields fields = new Fields(element.children());
        return new RouteStatus(
                fields.number(Fields.FACE_ID),
                fields.number(ORIGIN),
                fields.number(Fields.COST),
                fields.number(Fields.FLAGS),
                fields.optionalNumber(Fields.EXPIRATION_PERIOD));
    }

    public byte[] encode() {
        TlvWriter out = new TlvWriter().name(prefix);
        for (RouteStatus route : routes) {
            TlvWriter fields =
                    new TlvWriter()
                            .number(Fields.FACE_ID, route.faceId())
                            .number(ORIGIN, route.origin())
                            .number(Fields.COST, route.cost())
                            .number(Fields.FLAGS, route.flags());
            route.expirationMillis()
                    .ifPresent(left -> fields.number(Fields.EXPIRATION_PERIOD, left));
            out.nested(ROUTE, fields);
        }
        return out.wrap(Fields.RECORD);
    }
}
