package org.waypost.packet;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A Data packet: its bytes as they arrived, and what the forwarder needs to know of them. */
public final class Data implements Packet {
    public static final int BLOB = 0;
    public static final int LINK = 1;
    public static final int KEY = 2;
    public static final int APPLICATION_NACK = 3;
    public static final int PREFIX_ANNOUNCEMENT = 5;

    private final byte[] wire;
    private final LinkHeaders headers;
    private final Name name;
    private final long freshnessMillis;

    // Where each element starts, or 0.
    private final int contentTypeStart;
    private final int finalBlockStart;
    private final int contentStart;
    private final int signatureInfoStart;
    private final int signatureValueStart;

    /** Worked out on demand; a race only repeats the work, as a Name's fields are final. */
    private @Nullable Name fullName;

    Data(byte[] wire, LinkHeaders headers) throws MalformedPacketException {
        this.wire = wire;
        this.headers = headers;
        TlvReader field = TlvReader.inside(wire, Tlv.DATA);
        name = field.expect(Tlv.NAME).name();
        long freshness = 0;
        int contentType = 0;
        int finalBlock = 0;
        int content = 0;
        int info = 0;
        int value = 0;
        int previous = Tlv.META_INFO - 1;
        while (field.next()) {
            // The four fields after the name have consecutive types.
            if (field.type() <= previous || field.type() > Tlv.SIGNATURE_VALUE) {
                field.skipUnknown();
                continue;
            }
            previous = field.type();
            switch (previous) {
                case Tlv.CONTENT -> content = field.start();
                case Tlv.SIGNATURE_INFO -> {
                    info = field.start();
                    int outer = field.enter();
                    field.expect(Tlv.SIGNATURE_TYPE).number();
                    field.leave(outer);
                }
                case Tlv.SIGNATURE_VALUE -> value = field.start();
                default -> {
                    int outer = field.enter();
                    while (field.next()) {
                        if (field.type() == Tlv.FRESHNESS_PERIOD) {
                            freshness = Tlv.saturate(field.number());
                        } else if (field.type() == Tlv.CONTENT_TYPE) {
                            field.number();
                            contentType = field.start();
                        } else if (field.type() == Tlv.FINAL_BLOCK_ID) {
                            checkFinalBlock(field.children());
                            finalBlock = field.valueStart();
                        }
                    }
                    field.leave(outer);
                }
            }
        }
        if (info == 0 || value == 0) {
            throw new MalformedPacketException("a Data has no signature");
        }
        freshnessMillis = freshness;
        contentTypeStart = contentType;
        finalBlockStart = finalBlock;
        contentStart = content;
        signatureInfoStart = info;
        signatureValueStart = value;
    }

    private static void checkFinalBlock(TlvReader component) throws MalformedPacketException {
        if (!component.next()) {
            throw new MalformedPacketException("a FinalBlockId is empty");
        }
        NameComponent.check(component);
    }

    public static Data decode(byte[] wire) throws MalformedPacketException {
        return new Data(wire, LinkHeaders.NONE);
    }

    public static DataBuilder builder(Name name) {
        return new DataBuilder(name);
    }

    static Data ofOwnWire(byte[] wire, LinkHeaders headers) {
        try {
            return new Data(wire, headers);
        } catch (MalformedPacketException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    @Override
    public Name name() {
        return name;
    }

    @Override
    public LinkHeaders headers() {
        return headers;
    }

    @Override
    public byte[] wire() {
        return wire;
    }

    /** Where {@link Name#encodeValue()} stands in the wire; -1 if it is there in a longer form. */
    public int nameOffset() {
        return name.offsetIn(wire);
    }

    /** The name with the implicit digest appended. */
    public Name fullName() {
        Name known = fullName;
        if (known == null) {
            known = name.append(NameComponent.of(NameComponent.IMPLICIT_DIGEST, Sha256.of(wire)));
            fullName = known;
        }
        return known;
    }

    /** Up to {@link Long#MAX_VALUE}: cap it before adding to it. 0 is stale at once. */
    public long freshnessMillis() {
        return freshnessMillis;
    }

    public long contentType() {
        if (contentTypeStart == 0) {
            return BLOB;
        }
        TlvReader field = TlvReader.atChecked(wire, contentTypeStart);
        return TlvReader.bigEndian(wire, field.valueStart(), field.length());
    }

    public Optional<NameComponent> finalBlockId() {
        if (finalBlockStart == 0) {
            return Optional.empty();
        }
        TlvReader field = TlvReader.atChecked(wire, finalBlockStart);
        return Optional.of(new NameComponent(field.type(), field.value()));
    }

    /** A copy of the content; empty if there is none. */
    public byte[] content() {
        return contentStart == 0 ? new byte[0] : TlvReader.atChecked(wire, contentStart).value();
    }

    /** The signature. Forwarding reads only its type, so its other fields may prove malformed. */
    public PacketSignature signature() throws MalformedPacketException {
        TlvReader info = TlvReader.atChecked(wire, signatureInfoStart);
        int coveredFrom = TlvReader.atChecked(wire, 0).valueStart();
        return new PacketSignature(
                name,
                SignatureInfo.decode(info.children()),
                Arrays.copyOfRange(wire, coveredFrom, signatureValueStart),
                TlvReader.atChecked(wire, signatureValueStart).value(),
                false);
    }

    public Data withHeaders(LinkHeaders newHeaders) {
        return ofOwnWire(wire, newHeaders);
    }

    /** Equal bytes; link headers do not count. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Data that && Arrays.equals(wire, that.wire);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(wire);
    }

    @Override
    public String toString() {
        return "Data " + name;
    }
}
