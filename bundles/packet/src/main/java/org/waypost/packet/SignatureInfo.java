package org.waypost.packet;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** How a packet is signed: the signature type, the key, and fields against replay. Immutable. */
public final class SignatureInfo {
    public static final int DIGEST_SHA256 = 0;
    public static final int SHA256_WITH_RSA = 1;
    public static final int SHA256_WITH_ECDSA = 3;
    public static final int HMAC_WITH_SHA256 = 4;
    public static final int ED25519 = 5;
    public static final int NULL = 200;

    private final long type;

    /** Whole elements by type, whose rising order is the order of the format. */
    private final NavigableMap<Integer, byte[]> elements;

    private SignatureInfo(long type, NavigableMap<Integer, byte[]> elements) {
        this.type = type;
        this.elements = elements;
    }

    public static SignatureInfo of(long type) {
        return new SignatureInfo(type, new TreeMap<>());
    }

    /** Reads the children of a SignatureInfo or InterestSignatureInfo element. */
    public static SignatureInfo decode(TlvReader field) throws MalformedPacketException {
        SignatureInfo info = of(field.expect(Tlv.SIGNATURE_TYPE).number());
        while (field.next()) {
            switch (field.type()) {
                case Tlv.KEY_LOCATOR -> keyNameIn(field);
                case Tlv.SIGNATURE_TIME, Tlv.SIGNATURE_SEQ_NUM -> field.number();
                case Tlv.VALIDITY_PERIOD -> ValidityPeriod.decode(field.children());
                default -> field.skipUnknown();
            }
            info.elements.putIfAbsent(field.type(), field.element());
        }
        return info;
    }

    private static Optional<Name> keyNameIn(TlvReader locator) throws MalformedPacketException {
        TlvReader key = locator.children();
        return key.next() && key.type() == Tlv.NAME ? Optional.of(key.name()) : Optional.empty();
    }

    public long type() {
        return type;
    }

    /** The KeyLocator, if it is a name: of a key or of a certificate. */
    public Optional<Name> keyName() {
        return read(Tlv.KEY_LOCATOR, SignatureInfo::keyNameIn).flatMap(name -> name);
    }

    public Optional<byte[]> nonce() {
        return value(Tlv.SIGNATURE_NONCE);
    }

    /** Unix milliseconds, up to {@link Long#MAX_VALUE}. */
    public Optional<Long> time() {
        return read(Tlv.SIGNATURE_TIME, TlvReader::number).map(Tlv::saturate);
    }

    /** Unsigned. */
    public Optional<Long> sequenceNumber() {
        return read(Tlv.SIGNATURE_SEQ_NUM, TlvReader::number);
    }

    public Optional<ValidityPeriod> validity() {
        return read(Tlv.VALIDITY_PERIOD, field -> ValidityPeriod.decode(field.children()));
    }

    /** The value of any field, such as a certificate's extension. */
    public Optional<byte[]> value(int fieldType) {
        return read(fieldType, TlvReader::value);
    }

    public SignatureInfo withKeyName(Name name) {
        return withValue(Tlv.KEY_LOCATOR, name.encode());
    }

    public SignatureInfo withNonce(byte[] nonce) {
        return withValue(Tlv.SIGNATURE_NONCE, nonce);
    }

    public SignatureInfo withTime(long unixMillis) {
        return with(Tlv.SIGNATURE_TIME, new TlvWriter().number(Tlv.SIGNATURE_TIME, unixMillis));
    }

    public SignatureInfo withSequenceNumber(long number) {
        return with(Tlv.SIGNATURE_SEQ_NUM, new TlvWriter().number(Tlv.SIGNATURE_SEQ_NUM, number));
    }

    public SignatureInfo withValidity(ValidityPeriod period) {
        return with(Tlv.VALIDITY_PERIOD, new TlvWriter().raw(period.encode()));
    }

    /** Sets any field, such as a certificate's extension. */
    public SignatureInfo withValue(int fieldType, byte[] value) {
        return with(fieldType, new TlvWriter().bytes(fieldType, value));
    }

    /** The whole element, as a SignatureInfo or an InterestSignatureInfo. */
    public byte[] encode(int elementType) {
        TlvWriter out = new TlvWriter().number(Tlv.SIGNATURE_TYPE, type);
        elements.values().forEach(out::raw);
        return out.wrap(elementType);
    }

    private SignatureInfo with(int fieldType, TlvWriter element) {
        TreeMap<Integer, byte[]> changed = new TreeMap<>(elements);
        changed.put(fieldType, element.toByteArray());
        return new SignatureInfo(type, changed);
    }

    private <T> Optional<T> read(int fieldType, FieldReader<T> reader) {
        byte[] element = elements.get(fieldType);
        try {
            return element == null
                    ? Optional.empty()
                    : Optional.of(reader.read(TlvReader.atChecked(element, 0)));
        } catch (MalformedPacketException e) {
            throw new IllegalStateException("field " + fieldType + " was set to a bad value", e);
        }
    }

    private interface FieldReader<T> {
        T read(TlvReader field) throws MalformedPacketException;
    }
}
