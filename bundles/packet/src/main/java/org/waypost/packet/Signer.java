package org.waypost.packet;

/** Signs packets with one key. */
public interface Signer {
    /** The SHA-256 digest: it shows integrity and says nothing of who made the packet. */
    Signer DIGEST =
            new Signer() {
                @Override
                public SignatureInfo info() {
                    return SignatureInfo.of(SignatureInfo.DIGEST_SHA256);
                }

                @Override
                public byte[] sign(byte[] covered) {
                    return Sha256.of(covered);
                }
            };

    /** The signature type and key locator. */
    SignatureInfo info();

    byte[] sign(byte[] covered);
}
