package org.waypost.security;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the saved inputs; with {@code JAZZER_FUZZ=1} it searches for new ones. */
class KeyFilesFuzzTest {
    private static final Credential ALICE = Keys.root("/alice");
    private static final List<SigningKey> KEYS =
            Stream.of(KeyType.values()).map(type -> Keys.key("/a", type)).toList();
    private static final char[] PASSWORD = {'p'};

    static Stream<byte[]> certificates() {
        return KEYS.stream()
                .map(key -> Credential.selfSigned(key, Keys.NOW).certificate())
                .flatMap(
                        each ->
                                Stream.of(
                                        each.data().wire(),
                                        each.toBase64().getBytes(StandardCharsets.UTF_16)));
    }

    static Stream<byte[]> safeBags() {
        String text = SafeBag.seal(ALICE, PASSWORD, new SeededRandom(1), 1).toBase64();
        return Stream.of(Base64.getMimeDecoder().decode(text));
    }

    static Stream<byte[]> privateKeys() {
        return KEYS.stream().flatMap(key -> Stream.of(key.encodePkcs8(), key.encodeForKeyFile()));
    }

    @MethodSource("certificates")
    @FuzzTest(maxDuration = "1m")
    void certificate(byte[] content) throws Exception {
        Certificate certificate;
        try {
            certificate = Certificate.parse(content == null ? new byte[0] : content);
        } catch (KeyException e) {
            assertPrintable(e);
            return;
        }
        certificate.description();
        certificate.isSignedBy(certificate);
        assertThat(Certificate.parse(certificate.toBase64().getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(certificate);
    }

    @MethodSource("safeBags")
    @FuzzTest(maxDuration = "1m")
    void safeBag(byte[] content) throws Exception {
        try {
            Credential opened =
                    SafeBag.parse(content == null ? new byte[0] : content).open(PASSWORD);
            assertThat(opened.certificate().verifies(Keys.data("/x", opened).signature())).isTrue();
        } catch (KeyException e) {
            assertPrintable(e);
        }
    }

    @MethodSource("privateKeys")
    @FuzzTest(maxDuration = "1m")
    void privateKey(byte[] der) throws Exception {
        try {
            SigningKey key = SigningKey.decode(ALICE.key().name(), der == null ? new byte[0] : der);
            assertThat(key.publicKey().verifies(Keys.data("/x", key).signature())).isTrue();
        } catch (KeyException e) {
            assertPrintable(e);
        }
    }

    private static void assertPrintable(KeyException refusal) {
        assertThat(refusal.getMessage()).matches("\\P{Cc}+");
    }
}
