package org.waypost.security;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;
import org.waypost.packet.ValidityPeriod;

/** Seeded keys and packets for tests. */
public final class Keys {
    public static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    public static final ValidityPeriod YEAR =
            new ValidityPeriod(NOW.minusSeconds(60), NOW.plus(Duration.ofDays(365)));

    private Keys() {}

    public static SigningKey key(String identity) {
        return key(identity, KeyType.ECDSA);
    }

    public static SigningKey key(String identity, KeyType type) {
        return SigningKey.generate(
                Name.parse(identity), type, new SeededRandom(identity.hashCode()));
    }

    public static Credential root(String identity) {
        return Credential.selfSigned(key(identity), NOW.minusSeconds(60));
    }

    public static Credential issue(Credential issuer, String identity) {
        return issuer.issue(key(identity), YEAR, NOW);
    }

    public static Data data(String name, Signer signer) {
        return Data.builder(Name.parse(name)).sign(signer);
    }

    /** Claims to be one signer and signs as another. */
    public static Signer posingAs(Signer claimed, Signer actual) {
        return new Signer() {
            @Override
            public SignatureInfo info() {
                return claimed.info();
            }

            @Override
            public byte[] sign(byte[] covered) {
                return actual.sign(covered);
            }
        };
    }

    /** Skips the test where a file of the shared folder is absent. */
    public static Path shared(String name) {
        Path file = Path.of(System.getProperty("waypost.root", "."), "../shared", name);
        assumeTrue(Files.exists(file), "the shared folder has no " + name);
        return file;
    }
}
