package org.waypost.security;

import java.util.Arrays;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.signers.DSADigestSigner;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.Ed25519Signer;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.crypto.signers.RSADigestSigner;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.PacketSignature;

/** A public key, parsed once. */
public final class VerifyingKey {
    private final AsymmetricKeyParameter key;
    private final byte[] der;

    VerifyingKey(AsymmetricKeyParameter key) {
        this.key = key;
        this.der = KeyCodec.encodePublic(key);
    }

    /** Reads a DER SubjectPublicKeyInfo. */
    public static VerifyingKey decode(byte[] der) throws KeyException {
        return new VerifyingKey(KeyCodec.decodePublic(der));
    }

    public KeyType type() {
        if (key instanceof ECPublicKeyParameters) {
            return KeyType.ECDSA;
        }
        return key instanceof RSAKeyParameters ? KeyType.RSA : KeyType.ED25519;
    }

    /** The DER SubjectPublicKeyInfo. */
    public byte[] encode() {
        return der.clone();
    }

    /** Whether this key made the signature. One of another type, such as a digest, never passes. */
    public boolean verifies(PacketSignature signature) {
        if (signature.info().type() != type().signatureType()) {
            return false;
        }
        var verifier = algorithm(type());
        verifier.init(false, key);
        verifier.update(signature.covered(), 0, signature.covered().length);
        return verifier.verifySignature(signature.value());
    }

    /** ECDSA is deterministic (RFC 6979), so no signature depends on a random source. */
    static org.bouncycastle.crypto.Signer algorithm(KeyType type) {
        return switch (type) {
            case ECDSA ->
                    new DSADigestSigner(
                            new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest())),
                            new SHA256Digest());
            case RSA -> new RSADigestSigner(new SHA256Digest());
            case ED25519 -> new Ed25519Signer();
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VerifyingKey that && Arrays.equals(der, that.der);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(der);
    }
}
