package org.waypost.packet.management;

import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/**
 * An event of the stream {@code faces/events}.
 *
 * @param kind 1 created, 2 destroyed, 3 up, 4 down
 */
public record FaceNotification(long kind, FaceTraits traits) {
    private static final int TYPE = 192;
    private static final int KIND = 193;

    public static FaceNotification decode(byte[] wire) throws MalformedPacketException {
        Fields fields = new Fields(TlvReader.inside(wire, TYPE));
        return new FaceNotification(fields.number(KIND), FaceTraits.read(fields));
    }

    public byte[] encode() {
        TlvWriter out = new TlvWriter().number(KIND, kind);
        traits.writeAddress(out);
        traits.writeKind(out);
        return out.number(Fields.FLAGS, traits.flags()).wrap(TYPE);
    }
}
