package org.waypost.packet.management;

import java.util.List;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** A record of the dataset {@code faces/channels}. */
public record ChannelStatus(String localUri) {
    private static final int TYPE = 130;

    public static List<ChannelStatus> decodeAll(byte[] dataset) throws MalformedPacketException {
        return Fields.each(
                new TlvReader(dataset),
                TYPE,
                element -> new ChannelStatus(element.children().expect(Fields.LOCAL_URI).text()));
    }

    public byte[] encode() {
        return new TlvWriter().text(Fields.LOCAL_URI, localUri).wrap(TYPE);
    }
}
