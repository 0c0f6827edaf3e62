package org.waypost.console.inspect;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.temporal.ChronoField;
import java.util.List;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.LpPacket;
import org.waypost.packet.Nack;

/** The pcap format, with each packet in an Ethernet frame whose addresses hold the face id. */
final class Pcap {
    private static final int MAGIC = 0xa1b2c3d4;
    private static final int LINK_ETHERNET = 1;
    private static final short ETHERTYPE_NDN = (short) 0x8624;
    private static final int RECORD_HEADER = 16;
    private static final int ETHERNET_HEADER = 14;
    private static final long ROUTER = 0;

    private Pcap() {}

    static byte[] header() {
        return ByteBuffer.allocate(24)
                .putInt(MAGIC)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(0xffff)
                .putInt(LINK_ETHERNET)
                .array();
    }

    static byte[] records(List<Sighting> sightings) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        sightings.forEach(sighting -> all.writeBytes(recordOf(sighting)));
        return all.toByteArray();
    }

    private static byte[] recordOf(Sighting sighting) {
        byte[] packet =
                sighting.packet() instanceof Nack nack
                        ? LpPacket.of(nack, LinkHeaders.NONE).encode()
                        : sighting.packet().wire();
        int length = ETHERNET_HEADER + packet.length;
        ByteBuffer out =
                ByteBuffer.allocate(RECORD_HEADER + length)
                        .putInt((int) sighting.time().getEpochSecond())
                        .putInt(sighting.time().get(ChronoField.MICRO_OF_SECOND))
                        .putInt(length)
                        .putInt(length);
        putAddress(out, sighting.incoming() ? ROUTER : sighting.faceId());
        putAddress(out, sighting.incoming() ? sighting.faceId() : ROUTER);
        return out.putShort(ETHERTYPE_NDN).put(packet).array();
    }

    /** Locally administered: 02, and then the id. */
    private static void putAddress(ByteBuffer out, long faceId) {
        out.put((byte) 2).put((byte) (faceId >>> 32)).putInt((int) faceId);
    }
}
