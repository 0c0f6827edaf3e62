package org.waypost.security;

import java.security.SecureRandom;
import org.waypost.packet.Data;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;
import org.waypost.security.internal.KeyFiles;

/** A certificate with its private key under a password, as {@code ndnsec export} writes it. */
public final class SafeBag {
    private static final int SAFE_BAG = 128;
    private static final int ENCRYPTED_KEY = 129;
    private static final int ROUNDS = 600_000;

    private final Certificate certificate;
    private final byte[] encryptedKey;

    private SafeBag(Certificate certificate, byte[] encryptedKey) {
        this.certificate = certificate;
        this.encryptedKey = encryptedKey;
    }

    /** Slow on purpose, as is {@link #open}: keep both off the loops. */
    public static SafeBag seal(Credential credential, char[] password, SecureRandom random) {
        return seal(credential, password, random, ROUNDS);
    }

    static SafeBag seal(Credential credential, char[] password, SecureRandom random, int rounds) {
        return new SafeBag(
                credential.certificate(),
                KeyEncryption.encrypt(credential.key().encodePkcs8(), password, random, rounds));
    }

    /** Reads a file's content: base64 in any Unicode encoding, or raw TLV. */
    public static SafeBag parse(byte[] content) throws KeyException {
        try {
            TlvReader field = TlvReader.inside(KeyFiles.tlv(content, SAFE_BAG), SAFE_BAG);
            Certificate certificate = Certificate.of(Data.decode(field.expect(Tlv.DATA).element()));
            return new SafeBag(certificate, field.expect(ENCRYPTED_KEY).value());
        } catch (MalformedPacketException e) {
            throw new KeyException(
                    "is cut short, damaged or more than one SafeBag: " + e.getMessage());
        }
    }

    public Certificate certificate() {
        return certificate;
    }

    public Credential open(char[] password) throws KeyException {
        byte[] der = KeyEncryption.decrypt(encryptedKey, password);
        return Credential.of(SigningKey.decode(certificate.keyName(), der), certificate);
    }

    /** The content of a SafeBag file. */
    public String toBase64() {
        return KeyFiles.toBase64(
                new TlvWriter()
                        .raw(certificate.data().wire())
                        .bytes(ENCRYPTED_KEY, encryptedKey)
                        .wrap(SAFE_BAG));
    }
}
