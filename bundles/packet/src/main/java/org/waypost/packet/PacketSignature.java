package org.waypost.packet;

import java.security.MessageDigest;

/**
 * All that is needed to verify a Data or a signed Interest. The arrays are the holder's own copies.
 *
 * @param signedName the name that trust rules see: an Interest's is without its parameters digest,
 *     or in the older form without its last two components
 * @param info for the older form, with the time and nonce from the name filled in
 * @param covered the signed bytes
 * @param inName whether this is the older form of signed Interest
 */
@SuppressWarnings("ArrayRecordComponent")
public record PacketSignature(
        Name signedName, SignatureInfo info, byte[] covered, byte[] value, boolean inName) {

    /** Whether this is a SHA-256 digest "signature" and the digest is right. */
    public boolean isValidDigest() {
        return info.type() == SignatureInfo.DIGEST_SHA256
                && MessageDigest.isEqual(value, Sha256.of(covered));
    }
}
