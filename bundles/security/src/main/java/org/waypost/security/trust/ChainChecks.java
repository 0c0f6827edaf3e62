package org.waypost.security.trust;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.packet.PacketSignature;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Certificate;
import org.waypost.security.KeyException;

/** The checks along a chain of certificates that need no state, with their refusals. */
final class ChainChecks {
    /** The most certificates in a chain, its anchor included. */
    private static final int LONGEST_CHAIN = 25;

    private ChainChecks() {}

    static void checkDates(Certificate certificate, Instant now) throws Refusal {
        ValidityPeriod validity = certificate.validity();
        if (now.isAfter(validity.notAfter())) {
            throw new Refusal(
                    Failure.EXPIRED,
                    "certificate %s expired at %s; this router's clock says %s"
                            .formatted(certificate, validity.notAfter(), now));
        }
        if (now.isBefore(validity.notBefore())) {
            throw new Refusal(
                    Failure.NOT_YET_VALID,
                    "certificate %s is not valid before %s; this router's clock says %s"
                            .formatted(certificate, validity.notBefore(), now));
        }
    }

    static PacketSignature signatureOf(Packet packet) throws Refusal {
        try {
            if (packet instanceof Data data) {
                return data.signature();
            }
            return ((Interest) packet)
                    .signature()
                    .orElseThrow(() -> new Refusal(Failure.UNSIGNED, "the Interest is not signed"));
        } catch (MalformedPacketException e) {
            throw new Refusal(Failure.MALFORMED, "the signature is malformed: " + e.getMessage());
        }
    }

    static Certificate certificateIn(@Nullable Data data, Name locator) throws Refusal {
        if (data == null) {
            throw new Refusal(
                    Failure.UNKNOWN_SIGNER, "certificate " + locator + " could not be fetched");
        }
        try {
            Certificate certificate = Certificate.of(data);
            if (certificate.isNamedBy(locator)) {
                return certificate;
            }
            throw new Refusal(
                    Failure.UNKNOWN_SIGNER, "the answer for " + locator + " was " + certificate);
        } catch (KeyException e) {
            throw new Refusal(Failure.UNKNOWN_SIGNER, e.getMessage());
        }
    }

    static void checkLength(int certificates) throws Refusal {
        if (certificates > LONGEST_CHAIN) {
            throw new Refusal(
                    Failure.LIMIT, "the chain has more than " + LONGEST_CHAIN + " certificates");
        }
    }

    static Refusal badSignature(Name name, String expected) {
        return new Refusal(
                Failure.BAD_SIGNATURE, "the signature of " + name + " does not match " + expected);
    }
}
