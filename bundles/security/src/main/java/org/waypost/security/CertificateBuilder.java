package org.waypost.security;

import java.time.Duration;
import java.time.Instant;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;
import org.waypost.packet.TlvWriter;
import org.waypost.packet.ValidityPeriod;

/** Makes a certificate. */
public final class CertificateBuilder {
    private static final Instant LAST_DATE = Instant.parse("9999-12-31T23:59:59Z");

    private final Name keyName;
    private final VerifyingKey key;
    private final TlvWriter description = new TlvWriter();
    private NameComponent issuerId = NameComponent.generic("NA");

    CertificateBuilder(Name keyName, VerifyingKey key) {
        if (!KeyNames.isKeyName(keyName)) {
            throw new IllegalArgumentException(keyName + " does not end in /KEY/<key id>");
        }
        this.keyName = keyName;
        this.key = key;
    }

    /** {@code NA} unless set. */
    public CertificateBuilder issuerId(NameComponent id) {
        issuerId = id;
        return this;
    }

    /** Adds an entry to the AdditionalDescription. */
    public CertificateBuilder describe(String label, String value) {
        description.nested(
                Certificate.DESCRIPTION_ENTRY,
                new TlvWriter()
                        .text(Certificate.DESCRIPTION_KEY, label)
                        .text(Certificate.DESCRIPTION_VALUE, value));
        return this;
    }

    /**
     * Signs the certificate, with {@code now} as its version.
     *
     * @throws IllegalArgumentException for a period that is empty or outside the years 0 to 9999,
     *     or a certificate too large for a packet
     */
    public Certificate sign(Signer issuer, ValidityPeriod validity, Instant now) {
        if (validity.notAfter().isBefore(validity.notBefore())) {
            throw new IllegalArgumentException(
                    "the validity would end (%s) before it starts (%s)"
                            .formatted(validity.notAfter(), validity.notBefore()));
        }
        if (validity.notAfter().isAfter(LAST_DATE)
                || validity.notBefore().isBefore(Instant.parse("0000-01-01T00:00:00Z"))) {
            throw new IllegalArgumentException("the validity must lie in the years 0 to 9999");
        }
        SignatureInfo info = issuer.info().withValidity(validity);
        if (description.size() > 0) {
            info = info.withValue(Certificate.ADDITIONAL_DESCRIPTION, description.toByteArray());
        }
        Name name = keyName.append(issuerId).append(NameComponent.version(now.toEpochMilli()));
        try {
            return Certificate.of(
                    Data.builder(name)
                            .contentType(Data.KEY)
                            .freshness(Duration.ofHours(1))
                            .content(key.encode())
                            .sign(issuer, info));
        } catch (KeyException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
