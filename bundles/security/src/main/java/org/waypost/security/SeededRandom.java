package org.waypost.security;

import java.security.SecureRandom;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.prng.DigestRandomGenerator;

/** Makes the same keys from the same seed, for tests and labs. Such keys protect nothing. */
public final class SeededRandom extends SecureRandom {
    private static final long serialVersionUID = 1L;

    private final transient DigestRandomGenerator generator =
            new DigestRandomGenerator(new SHA256Digest());

    public SeededRandom(long seed) {
        generator.addSeedMaterial(seed);
    }

    @Override
    public void nextBytes(byte[] bytes) {
        generator.nextBytes(bytes);
    }
}
