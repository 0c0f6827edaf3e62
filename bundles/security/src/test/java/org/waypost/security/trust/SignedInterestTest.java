package org.waypost.security.trust;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.packet.Interest;
import org.waypost.packet.InterestBuilder;
import org.waypost.packet.Name;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;
import org.waypost.security.Credential;
import org.waypost.security.KeyType;
import org.waypost.security.Keys;

class SignedInterestTest {
    private static final long NOW = Keys.NOW.toEpochMilli();
    private static final Name COMMAND = Name.parse("/localhost/nfd/rib/register/x");

    private final Bench bench = new Bench(Keys.NOW);
    private final Credential alice = Keys.root("/alice");
    private final Credential bob =
            Credential.selfSigned(Keys.key("/bob", KeyType.ED25519), Keys.NOW);
    private final TrustSchema listed =
            TrustSchema.signedDirectlyBy(List.of(alice.certificate(), bob.certificate()));
    private Validator validator = new Validator(bench.runtime, listed, bench);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKeysCommandsMustRiseInTimeWithNewNonces(boolean inName) {
        Interest first = command(inName, alice, NOW, 1);

        assertThat(validator.validate(first).join().signer()).contains(alice.certificate());
        assertThat(failure(first)).contains(Failure.REPLAY);
        assertThat(failure(command(inName, alice.key(), NOW, 2))).contains(Failure.REPLAY);
        assertThat(failure(command(inName, alice, NOW + 1, 1))).contains(Failure.REPLAY);
        assertThat(failure(command(inName, alice, NOW + 1, 2))).isEmpty();
        assertThat(failure(command(inName, bob, NOW, 1))).isEmpty();

        validator.setSchema(listed);
        assertThat(failure(first)).contains(Failure.REPLAY);
    }

    @Test
    void sequenceNumbersMustRise() {
        Function<Long, SignatureInfo> at = time -> alice.info().withTime(NOW + time);

        assertThat(
                        failure(
                                Interest.builder(COMMAND)
                                        .sign(alice, at.apply(0L).withSequenceNumber(5))))
                .isEmpty();
        assertThat(
                        failure(
                                Interest.builder(COMMAND)
                                        .sign(alice, at.apply(1L).withSequenceNumber(5))))
                .contains(Failure.REPLAY);
        assertThat(
                        failure(
                                Interest.builder(COMMAND)
                                        .sign(alice, at.apply(1L).withSequenceNumber(6))))
                .isEmpty();
    }

    @Test
    void aRefusedCommandLeavesNoTrace() {
        Signer forger = Keys.posingAs(alice, Keys.key("/mallory"));

        assertThat(failure(command(false, forger, NOW + 60_000, 1)))
                .contains(Failure.BAD_SIGNATURE);
        assertThat(failure(command(false, alice, NOW, 1))).isEmpty();
    }

    @Test
    void onlyListedCertificatesPassAndNothingIsFetched() {
        assertThat(failure(command(false, Signer.DIGEST, NOW, 1))).contains(Failure.WRONG_SIGNER);
        assertThat(failure(command(false, Keys.issue(alice, "/alice/child"), NOW, 1)))
                .contains(Failure.UNKNOWN_SIGNER);
        assertThat(failure(Interest.builder(COMMAND).build())).contains(Failure.UNSIGNED);
        assertThat(failure(Interest.builder(COMMAND).sign(alice, alice.info())))
                .contains(Failure.MALFORMED);
        assertThat(bench.requests).isEmpty();
    }

    @Test
    void aClockOffsetIsNamed() {
        assertThat(validator.validate(command(false, alice, NOW - 300_000, 1)).join().toString())
                .startsWith("clock offset: the Interest's time is 300 s behind");
        assertThat(failure(command(true, alice, NOW + 120_001, 1))).contains(Failure.CLOCK_OFFSET);
        assertThat(failure(command(false, alice, -1, 1))).contains(Failure.CLOCK_OFFSET);
        assertThat(failure(command(true, alice, NOW + 120_000, 1))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withAnySignerOnlyAnExactReplayIsRefused(boolean inName) {
        validator = new Validator(bench.runtime, TrustSchema.ANY);
        Interest first = command(inName, Signer.DIGEST, NOW, 1);

        assertThat(failure(first)).isEmpty();
        assertThat(failure(command(inName, Signer.DIGEST, NOW, 2))).isEmpty();
        assertThat(failure(command(inName, Signer.DIGEST, NOW - 50, 3))).isEmpty();
        assertThat(failure(first.withNonce(99))).contains(Failure.REPLAY);
        bench.time.advance(Duration.ofSeconds(121));
        assertThat(failure(first)).contains(Failure.CLOCK_OFFSET);
    }

    @Test
    void aFullTableLetsNoReplayThrough() {
        for (TrustSchema schema : List.of(listed, TrustSchema.ANY)) {
            validator =
                    new Validator(bench.runtime, schema, null, new Validator.Limits(1, 1, 1, 1, 1));
            Interest first = command(false, alice, NOW - 10, 1);

            assertThat(failure(first)).isEmpty();
            assertThat(failure(command(false, bob, NOW - 5, 2))).isEmpty();
            assertThat(failure(first)).contains(Failure.REPLAY);
            assertThat(failure(command(false, alice, NOW, 3))).isEmpty();
        }
    }

    @Test
    void aFloodDatedAheadShutsNobodyOut() {
        validator =
                new Validator(
                        bench.runtime, TrustSchema.ANY, null, new Validator.Limits(1, 1, 1, 1, 4));
        for (int i = 0; i < 10; i++) {
            assertThat(failure(command(false, Signer.DIGEST, NOW + 100_000, i))).isEmpty();
        }

        assertThat(failure(command(false, Signer.DIGEST, NOW - 20, 11))).isEmpty();
    }

    private Optional<Failure> failure(Interest command) {
        return bench.time.await(validator.validate(command)).failure();
    }

    private static Interest command(boolean inName, Signer signer, long time, int nonce) {
        InterestBuilder builder = Interest.builder(COMMAND);
        return inName
                ? builder.signInName(signer, time, nonce)
                : builder.sign(signer, time, new byte[] {(byte) nonce});
    }
}
