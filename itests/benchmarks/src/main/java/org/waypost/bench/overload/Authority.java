package org.waypost.bench.overload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Certificate;
import org.waypost.security.Credential;
import org.waypost.security.KeyType;
import org.waypost.security.SigningKey;

/** The trust anchor for neighbours' commands, made anew for each run. */
final class Authority {
    static final String REGISTER = "/localhop/nfd/rib/register";

    private static final Name IDENTITY = Name.parse("/authority");
    private static final String SECTION =
            """
            localhop_security
            {
              rule
              {
                id commands
                for interest
                checker
                {
                  type customized
                  sig-type ecdsa-sha256
                  key-locator
                  {
                    type name
                    regex ^<authority><>*<KEY><>{1,3}$
                  }
                }
              }
              rule
              {
                id certificates
                for data
                checker { type hierarchical }
              }
              trust-anchor
              {
                type file
                file-name "%s"
              }
            }
            """;

    private final SecureRandom random = new SecureRandom();
    private final Instant now = Instant.now();
    private final ValidityPeriod validity =
            new ValidityPeriod(now.minusSeconds(60), now.plus(Duration.ofDays(2)));
    private final Credential anchor = Credential.selfSigned(newKey(IDENTITY), validity, now);

    /** Well-formed, so that checking it takes the full time. */
    private final byte[] wrongSignature = anchor.sign(new byte[1]);

    /** Writes the anchor, and returns the section that trusts it. */
    String trustedIn(Path directory) throws IOException {
        return SECTION.formatted(
                Files.writeString(
                        directory.resolve("authority.cert"), anchor.certificate().toBase64()));
    }

    Credential issue() {
        return anchor.issue(newKey(IDENTITY.append("member")), validity, now);
    }

    /** Names a key that nobody has certified. */
    Signer impostor(long number) {
        return claiming(Name.parse(IDENTITY + "/impostor/KEY/" + number));
    }

    /** A certificate that only says that the anchor signed it. */
    Data forge(Name key) {
        return Certificate.builder(key, anchor.key().publicKey())
                .sign(claiming(anchor.key().name()), validity, now)
                .data();
    }

    private Signer claiming(Name key) {
        return new Signer() {
            @Override
            public SignatureInfo info() {
                return anchor.info().withKeyName(key);
            }

            @Override
            public byte[] sign(byte[] covered) {
                return wrongSignature.clone();
            }
        };
    }

    private SigningKey newKey(Name identity) {
        return SigningKey.generate(identity, KeyType.ECDSA, random);
    }
}
