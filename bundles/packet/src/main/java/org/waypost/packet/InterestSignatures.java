package org.waypost.packet;

import java.util.Optional;
import java.util.OptionalLong;

/** Finds an Interest's signature in either of its two forms. */
final class InterestSignatures {
    private InterestSignatures() {}

    static Optional<PacketSignature> find(Name name, byte[] wire, int parametersStart)
            throws MalformedPacketException {
        if (parametersStart != 0) {
            TlvReader field = new TlvReader(wire, parametersStart, wire.length);
            while (field.next()) {
                if (field.type() == Tlv.INTEREST_SIGNATURE_INFO) {
                    return Optional.of(afterParameters(name, wire, parametersStart, field));
                }
            }
        }
        return inName(name);
    }

    private static PacketSignature afterParameters(
            Name name, byte[] wire, int parametersStart, TlvReader field)
            throws MalformedPacketException {
        SignatureInfo info = SignatureInfo.decode(field.children());
        if (name.typeAt(-1) != NameComponent.PARAMETERS_DIGEST) {
            throw new MalformedPacketException("a signed Interest's name must end with its digest");
        }
        while (field.next()) {
            if (field.type() == Tlv.INTEREST_SIGNATURE_VALUE) {
                Name signedName = name.prefix(-1);
                TlvWriter covered = new TlvWriter().raw(signedName.encodeValue());
                covered.raw(wire, parametersStart, field.start());
                return new PacketSignature(
                        signedName, info, covered.toByteArray(), field.value(), false);
            }
        }
        throw new MalformedPacketException("a signed Interest has no signature value");
    }

    private static Optional<PacketSignature> inName(Name name) throws MalformedPacketException {
        if (name.size() < 2
                || !holds(name.get(-2), Tlv.SIGNATURE_INFO)
                || !holds(name.get(-1), Tlv.SIGNATURE_VALUE)) {
            return Optional.empty();
        }
        SignatureInfo info =
                SignatureInfo.decode(TlvReader.inside(name.get(-2).value(), Tlv.SIGNATURE_INFO));
        byte[] value = new TlvReader(name.get(-1).value()).expect(Tlv.SIGNATURE_VALUE).value();
        OptionalLong time = name.size() < 4 ? OptionalLong.empty() : name.get(-4).asNumber();
        if (time.isPresent()) {
            info = info.withTime(Tlv.saturate(time.getAsLong())).withNonce(name.get(-3).value());
        }
        return Optional.of(
                new PacketSignature(
                        name.prefix(-2), info, name.prefix(-1).encodeValue(), value, true));
    }

    private static boolean holds(NameComponent component, int type) {
        return component.length() > 0 && component.value()[0] == type;
    }
}
