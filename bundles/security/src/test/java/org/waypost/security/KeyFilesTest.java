package org.waypost.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.security.internal.KeyFiles;

class KeyFilesTest {
    private final Credential alice = Keys.root("/alice");
    private final Certificate certificate = alice.certificate();
    private final String text = certificate.toBase64();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aCertificateIsReadAsPeopleSaveIt(String encoding) throws Exception {
        for (String saved :
                List.of(
                        text,
                        "\uFEFF" + text.replace("\n", "\r\n"),
                        text.strip().replace("\n", ""),
                        "\n  " + text.replace("\n", " \u00A0\r\t"),
                        "-----BEGIN NDN CERTIFICATE-----\n"
                                + text
                                + "-----END NDN CERTIFICATE-----")) {
            assertThat(Certificate.parse(saved.getBytes(Charset.forName(encoding))))
                    .isEqualTo(certificate);
        }
        assertThat(Certificate.parse(certificate.data().wire())).isEqualTo(certificate);
    }

    @Test
    void aWrongFileIsNamedForWhatItIs() {
        assertRefused(" \n", "is empty");
        assertRefused(text.substring(0, 130), "cut short");
        assertRefused(text + "oops!", "has the character \"!\"");
        assertRefused("Bv\u001B[2J", "line 1 has the character \"?\"");
        assertRefused(bag().toBase64(), "holds a SafeBag");
        assertRefused(KeyFiles.toBase64(alice.key().publicKey().encode()), "X.509");
        assertRefused(KeyFiles.toBase64(Keys.data("/a", alice).wire()), "its name does not end in");
        assertRefused(KeyFiles.toBase64(Keys.data("/KEY/a/b/c", alice).wire()), "ContentType");
        assertThatThrownBy(() -> SafeBag.parse(utf8(text)))
                .hasMessageContaining("without its private key");
    }

    @Test
    void aFileThatCannotBeReadSaysWhy(@TempDir Path directory) throws Exception {
        Path huge = Files.write(directory.resolve("huge"), new byte[2 << 20]);

        assertThatThrownBy(() -> Certificate.read(huge))
                .hasMessage(huge + ": is larger than the limit of 1 MiB");
        assertThatThrownBy(() -> Certificate.read(directory.resolve("none")))
                .hasMessageContaining("no such file");
    }

    @Test
    void aSafeBagOpensWithItsPasswordAlone() throws Exception {
        SafeBag read = SafeBag.parse(utf8(bag().toBase64()));

        assertThat(read.open("pässword".toCharArray()).key().publicKey())
                .isEqualTo(alice.key().publicKey());
        // Enough tries that some leave valid padding.
        for (int i = 0; i < 1500; i++) {
            char[] wrong = ("wrong" + i).toCharArray();
            assertThatThrownBy(() -> read.open(wrong)).hasMessage("the password is wrong");
        }
    }

    @Test
    void aKeyDoesNotPairWithAnothersCertificate() {
        Certificate forged =
                Certificate.builder(alice.key().name(), Keys.key("/bob").publicKey())
                        .sign(alice, Keys.YEAR, Keys.NOW);

        assertThatThrownBy(() -> Credential.of(alice.key(), forged))
                .hasMessageContaining("does not belong");
    }

    @Test
    void deeplyNestedDerIsRefused() {
        byte[] nested = HexFormat.of().parseHex("3080".repeat(200_000));

        assertThatThrownBy(() -> VerifyingKey.decode(nested)).isInstanceOf(KeyException.class);
        assertThatThrownBy(() -> SigningKey.decode(alice.key().name(), nested))
                .isInstanceOf(KeyException.class);
        assertThatThrownBy(() -> KeyEncryption.decrypt(nested, new char[1]))
                .isInstanceOf(KeyException.class);
    }

    private SafeBag bag() {
        return SafeBag.seal(alice, "pässword".toCharArray(), new SeededRandom(1), 1);
    }

    private static void assertRefused(String content, String cause) {
        assertThatThrownBy(() -> Certificate.parse(utf8(content)))
                .isInstanceOf(KeyException.class)
                .hasMessageContaining(cause);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
