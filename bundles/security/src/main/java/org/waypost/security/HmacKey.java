package org.waypost.security;

import java.security.MessageDigest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.waypost.packet.Name;
import org.waypost.packet.PacketSignature;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;

/** A shared secret that signs and verifies with HMAC-SHA256. */
public final class HmacKey implements Signer {
    private final Name name;
    private final KeyParameter secret;

    /** The secret must not be empty, and should be 32 random bytes. */
    public HmacKey(Name name, byte[] secret) {
        if (secret.length == 0) {
            throw new IllegalArgumentException("the secret of HMAC key " + name + " is empty");
        }
        this.name = name;
        this.secret = new KeyParameter(secret);
    }

    @Override
    public SignatureInfo info() {
        return SignatureInfo.of(SignatureInfo.HMAC_WITH_SHA256).withKeyName(name);
    }

    @Override
    public byte[] sign(byte[] covered) {
        HMac mac = new HMac(new SHA256Digest());
        mac.init(secret);
        mac.update(covered, 0, covered.length);
        byte[] value = new byte[mac.getMacSize()];
        mac.doFinal(value, 0);
        return value;
    }

    public boolean verifies(PacketSignature signature) {
        return signature.info().type() == SignatureInfo.HMAC_WITH_SHA256
                && MessageDigest.isEqual(sign(signature.covered()), signature.value());
    }
}
