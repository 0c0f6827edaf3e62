package org.waypost.security.cli;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.waypost.packet.Name;
import org.waypost.packet.Sha256;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Certificate;
import org.waypost.security.KeyChain;
import org.waypost.security.KeyException;

/** Prints what is in a key store or certificate. */
record Listing(Session session) {
    void keys(KeyChain keys) {
        Instant now = session.clock().instant();
        for (Name identity : keys.identities()) {
            session.print(
                    "%s %s", mark(keys.defaultIdentity().equals(Optional.of(identity))), identity);
            List<Name> names = keys.keys(identity);
            for (Name key : names) {
                session.print(
                        "  %s %s  %s", mark(key.equals(names.get(0))), key, stateOf(keys, key));
                List<Certificate> certificates = keys.certificates(key);
                for (Certificate each : certificates) {
                    boolean isDefault = each.equals(certificates.get(0));
                    session.print(
                            "    %s %s  %s",
                            mark(isDefault), each, Dates.status(each.validity(), now));
                }
            }
        }
    }

    void certificate(Certificate certificate) throws KeyException {
        ValidityPeriod validity = certificate.validity();
        field("Name", certificate.name());
        field("Identity", certificate.identity());
        field("Key type", typeOf(certificate));
        field("Key SHA-256", HexFormat.of().formatHex(Sha256.of(certificate.data().content())));
        field("Signed by", certificate.issuer().map(Name::toString).orElse("no named key"));
        field("Validity", validity.notBefore() + " to " + validity.notAfter());
        field("Status", Dates.status(validity, session.clock().instant()));
        certificate.description().forEach((label, value) -> field("Info", label + "=" + value));
    }

    private void field(String label, Object value) {
        session.print("%-12s %s", label, value);
    }

    private static String stateOf(KeyChain keys, Name key) {
        try {
            return typeOf(keys.credential(key).certificate());
        } catch (KeyException e) {
            return "(" + e.getMessage() + ")";
        }
    }

    private static String typeOf(Certificate certificate) throws KeyException {
        return certificate.publicKey().type().name().toLowerCase(Locale.ROOT);
    }

    private static String mark(boolean isDefault) {
        return isDefault ? "*" : " ";
    }
}
