package org.waypost.security;

import java.time.Duration;
import java.time.Instant;
import org.waypost.packet.NameComponent;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;
import org.waypost.packet.ValidityPeriod;

/**
 * A private key with its certificate. As a signer it puts the certificate's name in the locator.
 */
public final class Credential implements Signer {
    private static final Duration SELF_SIGNED_LIFETIME = Duration.ofDays(20 * 365);

    private final SigningKey key;
    private final Certificate certificate;
    private final SignatureInfo info;

    private Credential(SigningKey key, Certificate certificate) {
        this.key = key;
        this.certificate = certificate;
        this.info = key.info().withKeyName(certificate.name());
    }

    /** Fails unless the certificate is for this key. */
    public static Credential of(SigningKey key, Certificate certificate) throws KeyException {
        if (!key.name().equals(certificate.keyName())
                || !key.publicKey().equals(certificate.publicKey())) {
            throw new KeyException("the private key does not belong to certificate " + certificate);
        }
        return new Credential(key, certificate);
    }

    /** With a self-signed certificate for 20 years from {@code now}. */
    public static Credential selfSigned(SigningKey key, Instant now) {
        return selfSigned(key, new ValidityPeriod(now, now.plus(SELF_SIGNED_LIFETIME)), now);
    }

    public static Credential selfSigned(SigningKey key, ValidityPeriod validity, Instant now) {
        return new Credential(
                key,
                Certificate.builder(key.name(), key.publicKey())
                        .issuerId(NameComponent.generic("self"))
                        .sign(key, validity, now));
    }

    /** Certifies another key with this one, under the issuer id {@code NA}. */
    public Credential issue(SigningKey subject, ValidityPeriod validity, Instant now) {
        return new Credential(
                subject,
                Certificate.builder(subject.name(), subject.publicKey()).sign(this, validity, now));
    }

    public SigningKey key() {
        return key;
    }

    public Certificate certificate() {
        return certificate;
    }

    @Override
    public SignatureInfo info() {
        return info;
    }

    @Override
    public byte[] sign(byte[] covered) {
        return key.sign(covered);
    }

    @Override
    public String toString() {
        return certificate.toString();
    }
}
