package org.waypost.packet;

/** A network Nack: an Interest sent back with a reason. Its link headers are the Interest's. */
public record Nack(Interest interest, NackReason reason) implements Packet {
    @Override
    public Name name() {
        return interest.name();
    }

    @Override
    public LinkHeaders headers() {
        return interest.headers();
    }

    @Override
    public byte[] wire() {
        return interest.wire();
    }

    @Override
    public byte[] encodeFrame() {
        return LpPacket.of(this, headers()).encode();
    }
}
