package org.waypost.packet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An Interest: its bytes as they arrived, and what the forwarder needs to know of them. */
public final class Interest implements Packet {
    public static final long DEFAULT_LIFETIME_MILLIS = 4000;

    /** What {@link #hopLimit()} returns when there is none. */
    public static final int NO_HOP_LIMIT = -1;

    private final byte[] wire;
    private final LinkHeaders headers;
    private final Name name;
    private final List<Name> forwardingHint;
    private final long lifetimeMillis;
    private final int nonce;
    private final short hopLimit;
    private final boolean hasNonce;
    private final boolean canBePrefix;
    private final boolean mustBeFresh;

    /** Where the ApplicationParameters element starts, or 0. */
    private final int parametersStart;

    Interest(byte[] wire, LinkHeaders headers) throws MalformedPacketException {
        this.wire = wire;
        this.headers = headers;
        TlvReader field = TlvReader.inside(wire, Tlv.INTEREST);
        name = field.expect(Tlv.NAME).name();
        List<Name> hint = List.of();
        long lifetime = DEFAULT_LIFETIME_MILLIS;
        long readNonce = 0;
        long hops = NO_HOP_LIMIT;
        int parameters = 0;
        int seen = 0;
        while (field.next()) {
            int place = placeOf(field.type());
            if (place <= seen) {
                field.skipUnknown();
                continue;
            }
            seen |= place;
            switch (field.type()) {
                case Tlv.FORWARDING_HINT -> hint = decodeHint(field.children());
                case Tlv.NONCE -> readNonce = field.fixedNumber(Integer.BYTES);
                case Tlv.INTEREST_LIFETIME -> lifetime = Tlv.saturate(field.number());
                case Tlv.HOP_LIMIT -> hops = field.fixedNumber(1);
                case Tlv.APPLICATION_PARAMETERS -> parameters = field.start();
                default -> field.fixedNumber(0);
            }
        }
        forwardingHint = hint;
        lifetimeMillis = lifetime;
        nonce = (int) readNonce;
        hopLimit = (short) hops;
        hasNonce = (seen & placeOf(Tlv.NONCE)) != 0;
        canBePrefix = (seen & placeOf(Tlv.CAN_BE_PREFIX)) != 0;
        mustBeFresh = (seen & placeOf(Tlv.MUST_BE_FRESH)) != 0;
        parametersStart = parameters;
        checkName(name, parameters != 0);
    }

    /** One bit per field, rising in the order of the format; 0 for any other type. */
    private static int placeOf(int type) {
        return switch (type) {
            case Tlv.CAN_BE_PREFIX -> 1;
            case Tlv.MUST_BE_FRESH -> 2;
            case Tlv.FORWARDING_HINT -> 4;
            case Tlv.NONCE -> 8;
            case Tlv.INTEREST_LIFETIME -> 16;
            case Tlv.HOP_LIMIT -> 32;
            case Tlv.APPLICATION_PARAMETERS -> 64;
            default -> 0;
        };
    }

    private static List<Name> decodeHint(TlvReader hint) throws MalformedPacketException {
        List<Name> names = new ArrayList<>();
        while (hint.next()) {
            switch (hint.type()) {
                case Tlv.NAME -> names.add(hint.name());
                case Tlv.DELEGATION -> names.add(delegatedName(hint.children()));
                default -> hint.skipUnknown();
            }
        }
        return List.copyOf(names);
    }

    private static Name delegatedName(TlvReader delegation) throws MalformedPacketException {
        while (delegation.next()) {
            if (delegation.type() == Tlv.NAME) {
                return delegation.name();
            }
        }
        throw new MalformedPacketException("a delegation has no name");
    }

    private static void checkName(Name name, boolean hasParameters)
            throws MalformedPacketException {
        if (name.isEmpty()) {
            throw new MalformedPacketException("an Interest's name is empty");
        }
        int digests = 0;
        for (int i = 0; i < name.size(); i++) {
            digests += name.typeAt(i) == NameComponent.PARAMETERS_DIGEST ? 1 : 0;
        }
        if (digests != (hasParameters ? 1 : 0)) {
            throw new MalformedPacketException(
                    "an Interest has one parameters digest if it has parameters, else none");
        }
    }

    public static Interest decode(byte[] wire) throws MalformedPacketException {
        return new Interest(wire, LinkHeaders.NONE);
    }

    public static InterestBuilder builder(Name name) {
        return new InterestBuilder(name);
    }

    /** For bytes that this package wrote, where only the caller's arguments can be at fault. */
    static Interest ofOwnWire(byte[] wire, LinkHeaders headers) {
        try {
            return new Interest(wire, headers);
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

    public boolean canBePrefix() {
        return canBePrefix;
    }

    public boolean mustBeFresh() {
        return mustBeFresh;
    }

    public List<Name> forwardingHint() {
        return forwardingHint;
    }

    public boolean hasNonce() {
        return hasNonce;
    }

    /** The nonce, or 0 if there is none. */
    public int nonce() {
        return nonce;
    }

    /** Up to {@link Long#MAX_VALUE}: cap it before adding to it. */
    public long lifetimeMillis() {
        return lifetimeMillis;
    }

    /** 0 to 255, or {@link #NO_HOP_LIMIT}. */
    public int hopLimit() {
        return hopLimit;
    }

    /** Whether the name ends with an implicit digest, and so asks for one exact packet. */
    public boolean hasImplicitDigest() {
        return name.typeAt(-1) == NameComponent.IMPLICIT_DIGEST;
    }

    /** Whether the Data's name answers this Interest. Freshness is the cache's concern. */
    public boolean matches(Data data) {
        Name dataName = data.name();
        if (name.size() == dataName.size() + 1 && hasImplicitDigest()) {
            return dataName.isPrefixOf(name) && name.equals(data.fullName());
        }
        return (canBePrefix || name.size() == dataName.size()) && name.isPrefixOf(dataName);
    }

    /** A copy of the ApplicationParameters' value. */
    public Optional<byte[]> parameters() {
        return parametersStart == 0
                ? Optional.empty()
                : Optional.of(alreadyRead(parametersStart).value());
    }

    /** Whether the name's parameters digest is right. True if there are no parameters. */
    public boolean hasValidParametersDigest() {
        for (NameComponent component : name.components()) {
            if (component.type() == NameComponent.PARAMETERS_DIGEST) {
                byte[] covered = Arrays.copyOfRange(wire, parametersStart, wire.length);
                return Arrays.equals(component.value(), Sha256.of(covered));
            }
        }
        return true;
    }

    /** The signature in the form of packet format 0.3, else in the older form within the name. */
    public Optional<PacketSignature> signature() throws MalformedPacketException {
        return InterestSignatures.find(name, wire, parametersStart);
    }

    public Interest withHeaders(LinkHeaders newHeaders) {
        return ofOwnWire(wire, newHeaders);
    }

    public Interest withNonce(int newNonce) {
        return withField(Tlv.NONCE, new TlvWriter(6).fixedNumber(Tlv.NONCE, newNonce, 4));
    }

    public Interest withHopLimit(int hops) {
        Objects.checkIndex(hops, 256);
        return withField(Tlv.HOP_LIMIT, new TlvWriter(3).fixedNumber(Tlv.HOP_LIMIT, hops, 1));
    }

    public Interest withoutForwardingHint() {
        return withField(Tlv.FORWARDING_HINT, new TlvWriter(0));
    }

    /** Replaces or inserts one field and keeps every other byte, unknown elements included. */
    private Interest withField(int type, TlvWriter replacement) {
        int valueStart = alreadyRead(0).valueStart();
        int cutFrom = valueStart;
        int cutTo = -1;
        while (cutTo < 0 && cutFrom < wire.length) {
            TlvReader field = alreadyRead(cutFrom);
            if (placeOf(field.type()) >= placeOf(type)) {
                cutTo = field.type() == type ? field.end() : cutFrom;
            } else {
                cutFrom = field.end();
            }
        }
        cutTo = Math.max(cutTo, cutFrom);
        int length = cutFrom - valueStart + replacement.size() + wire.length - cutTo;
        TlvWriter out = new TlvWriter(Tlv.sizeOf(Tlv.INTEREST, length));
        out.header(Tlv.INTEREST, length).raw(wire, valueStart, cutFrom);
        out.raw(replacement.toByteArray()).raw(wire, cutTo, wire.length);
        return ofOwnWire(out.toByteArray(), headers);
    }

    private TlvReader alreadyRead(int offset) {
        return TlvReader.atChecked(wire, offset);
    }

    /** Equal bytes; link headers do not count. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Interest that && Arrays.equals(wire, that.wire);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(wire);
    }

    @Override
    public String toString() {
        return "Interest "
                + name
                + (canBePrefix ? " CanBePrefix" : "")
                + (mustBeFresh ? " MustBeFresh" : "");
    }
}
