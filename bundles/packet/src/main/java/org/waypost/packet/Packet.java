package org.waypost.packet;

/** A network-layer packet, with the link headers that came with it or are to go with it. */
public sealed interface Packet permits Interest, Data, Nack {
    Name name();

    LinkHeaders headers();

    /** The encoded Interest or Data, without link headers. Shared: do not change it. */
    byte[] wire();

    /** Reads a bare Interest or Data, or an LpPacket that holds a whole one. */
    static Packet decode(byte[] frame) throws MalformedPacketException {
        return LpPacket.isLpPacket(frame)
                ? LpPacket.decode(frame).toPacket()
                : LpPacket.decodeNetworkPacket(frame, LinkHeaders.NONE);
    }

    /** The frame that carries this packet and its headers; bare if it has none. Shared. */
    default byte[] encodeFrame() {
        return headers().isEmpty() ? wire() : LpPacket.of(this, headers()).encode();
    }
}
