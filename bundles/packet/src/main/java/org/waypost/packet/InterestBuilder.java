package org.waypost.packet;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Makes an Interest. One built without a nonce gets it from the first forwarder. */
public final class InterestBuilder {
    private final Name name;
    private boolean canBePrefix;
    private boolean mustBeFresh;
    private List<Name> forwardingHint = List.of();
    private OptionalInt nonce = OptionalInt.empty();
    private long lifetimeMillis = Interest.DEFAULT_LIFETIME_MILLIS;
    private int hopLimit = Interest.NO_HOP_LIMIT;
    private byte @Nullable [] parameters;
    private LinkHeaders headers = LinkHeaders.NONE;

    InterestBuilder(Name name) {
        this.name = name;
    }

    public InterestBuilder canBePrefix(boolean on) {
        canBePrefix = on;
        return this;
    }

    public InterestBuilder mustBeFresh(boolean on) {
        mustBeFresh = on;
        return this;
    }

    public InterestBuilder forwardingHint(List<Name> names) {
        forwardingHint = List.copyOf(names);
        return this;
    }

    public InterestBuilder nonce(int value) {
        nonce = OptionalInt.of(value);
        return this;
    }

    public InterestBuilder lifetime(Duration lifetime) {
        lifetimeMillis = lifetime.toMillis();
        return this;
    }

    public InterestBuilder hopLimit(int hops) {
        hopLimit = Objects.checkIndex(hops, 256);
        return this;
    }

    /** The parameters digest is appended to the name when the Interest is built. */
    public InterestBuilder parameters(byte[] value) {
        parameters = value.clone();
        return this;
    }

    public InterestBuilder headers(LinkHeaders linkHeaders) {
        headers = linkHeaders;
        return this;
    }

    /**
     * An unsigned Interest.
     *
     * @throws IllegalArgumentException if the name is empty or has a parameters digest already
     */
    public Interest build() {
        return parameters == null ? encode(name, new byte[0]) : withDigest(parametersElement());
    }

    /** A signed Interest of packet format 0.3, with the fields that guard against replay. */
    public Interest sign(Signer signer, long unixMillis, byte[] signatureNonce) {
        return sign(signer, signer.info().withTime(unixMillis).withNonce(signatureNonce));
    }

    /** A signed Interest of packet format 0.3, with exactly this SignatureInfo. */
    public Interest sign(Signer signer, SignatureInfo info) {
        TlvWriter tail = parametersElement().raw(info.encode(Tlv.INTEREST_SIGNATURE_INFO));
        byte[] covered =
                new TlvWriter().raw(name.encodeValue()).raw(tail.toByteArray()).toByteArray();
        return withDigest(tail.bytes(Tlv.INTEREST_SIGNATURE_VALUE, signer.sign(covered)));
    }

    /** A command Interest in the older form, with four components appended to the name. */
    public Interest signInName(Signer signer, long unixMillis, long random) {
        Name covered =
                name.append(NameComponent.number(NameComponent.GENERIC, unixMillis))
                        .append(NameComponent.number(NameComponent.GENERIC, random))
                        .append(NameComponent.generic(signer.info().encode(Tlv.SIGNATURE_INFO)));
        TlvWriter value =
                new TlvWriter().bytes(Tlv.SIGNATURE_VALUE, signer.sign(covered.encodeValue()));
        return encode(covered.append(NameComponent.generic(value.toByteArray())), new byte[0]);
    }

    private TlvWriter parametersElement() {
        return new TlvWriter()
                .bytes(Tlv.APPLICATION_PARAMETERS, parameters == null ? new byte[0] : parameters);
    }

    private Interest withDigest(TlvWriter tail) {
        byte[] bytes = tail.toByteArray();
        return encode(
                name.append(NameComponent.of(NameComponent.PARAMETERS_DIGEST, Sha256.of(bytes))),
                bytes);
    }

    private Interest encode(Name fullName, byte[] tail) {
        TlvWriter out = new TlvWriter().name(fullName);
        if (canBePrefix) {
            out.flag(Tlv.CAN_BE_PREFIX);
        }
        if (mustBeFresh) {
            out.flag(Tlv.MUST_BE_FRESH);
        }
        if (!forwardingHint.isEmpty()) {
            TlvWriter names = new TlvWriter();
            forwardingHint.forEach(names::name);
            out.nested(Tlv.FORWARDING_HINT, names);
        }
        nonce.ifPresent(value -> out.fixedNumber(Tlv.NONCE, value, Integer.BYTES));
        if (lifetimeMillis != Interest.DEFAULT_LIFETIME_MILLIS) {
            out.number(Tlv.INTEREST_LIFETIME, lifetimeMillis);
        }
        if (hopLimit != Interest.NO_HOP_LIMIT) {
            out.fixedNumber(Tlv.HOP_LIMIT, hopLimit, 1);
        }
        return Interest.ofOwnWire(out.raw(tail).wrap(Tlv.INTEREST), headers);
    }
}
