package org.waypost.security;

import org.waypost.packet.SignatureInfo;

/** The kinds of key pair. */
public enum KeyType {
    /** Made on P-256; P-224, P-384 and P-521 are read too. */
    ECDSA(SignatureInfo.SHA256_WITH_ECDSA),
    /** Made with 2048 bits; 1024 to 8192 are read. */
    RSA(SignatureInfo.SHA256_WITH_RSA),
    ED25519(SignatureInfo.ED25519);

    private final int signatureType;

    KeyType(int signatureType) {
        this.signatureType = signatureType;
    }

    public int signatureType() {
        return signatureType;
    }
}
