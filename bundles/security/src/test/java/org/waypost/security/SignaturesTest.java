package org.waypost.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X962Parameters;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.waypost.packet.Name;
import org.waypost.packet.PacketSignature;
import org.waypost.packet.Signer;

class SignaturesTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Name KEY_NAME = Name.parse("/a/KEY/1");

    @ParameterizedTest
    @EnumSource(KeyType.class)
    void aKeyVerifiesItsOwnSignaturesOnly(KeyType type) throws Exception {
        SigningKey key = Keys.key("/a", type);
        VerifyingKey verifier = VerifyingKey.decode(key.publicKey().encode());
        PacketSignature good = Keys.data("/a/x", key).signature();

        assertThat(verifier.type()).isEqualTo(type);
        assertThat(verifier.verifies(good)).isTrue();
        assertThat(verifier.verifies(Keys.data("/a/x", Keys.key("/b", type)).signature()))
                .isFalse();
        assertThat(verifier.verifies(Keys.data("/a/x", Signer.DIGEST).signature())).isFalse();
        for (byte[] value : List.of(new byte[0], new byte[64], new byte[256], new byte[4000])) {
            assertThat(
                            verifier.verifies(
                                    new PacketSignature(
                                            good.signedName(),
                                            good.info(),
                                            good.covered(),
                                            value,
                                            false)))
                    .isFalse();
        }
        assertThat(SigningKey.decode(key.name(), key.encodeForKeyFile()).publicKey())
                .isEqualTo(verifier);
    }

    @Test
    void ecdsaGivesTheSignatureOfRfc6979() throws Exception {
        String sec1 =
                "30310201010420c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721a00a06082a8648ce3d030107";
        byte[] signature = SigningKey.decode(KEY_NAME, HEX.parseHex(sec1)).sign(ascii("sample"));

        assertThat(HEX.formatHex(signature))
                .contains("efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716")
                .endsWith("f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8");
    }

    @ParameterizedTest
    @CsvSource({
        "EC, SHA256withECDSA, 384",
        "EC, SHA256withECDSA, 521",
        "RSA, SHA256withRSA, 1024",
        "Ed25519, Ed25519, 255"
    })
    void theJdkAgreesOnKeysAndSignatures(String kind, String algorithm, int bits) throws Exception {
        var generator = java.security.KeyPairGenerator.getInstance(kind);
        generator.initialize(bits, new SeededRandom(1));
        var pair = generator.generateKeyPair();
        SigningKey key = SigningKey.decode(KEY_NAME, pair.getPrivate().getEncoded());
        var verifier = java.security.Signature.getInstance(algorithm);
        verifier.initVerify(pair.getPublic());
        verifier.update(ascii("text"));

        assertThat(verifier.verify(key.sign(ascii("text")))).isTrue();
        assertThat(key.publicKey().encode()).isEqualTo(pair.getPublic().getEncoded());
        assertThat(java.security.Security.getProvider("BC")).isNull();
    }

    @Test
    void aKeyWithItsCurveSpeltOutIsTheSameKey() throws Exception {
        VerifyingKey key = Keys.key("/a").publicKey();
        var numbers = new X962Parameters(CustomNamedCurves.getByName("P-256"));
        byte[] spelt =
                new SubjectPublicKeyInfo(
                                new AlgorithmIdentifier(
                                        X9ObjectIdentifiers.id_ecPublicKey, numbers),
                                SubjectPublicKeyInfo.getInstance(key.encode())
                                        .getPublicKeyData()
                                        .getOctets())
                        .getEncoded();

        assertThat(VerifyingKey.decode(spelt)).isEqualTo(key);
    }

    @Test
    void aPointOffTheCurveIsRefused() {
        byte[] der = Keys.key("/a").publicKey().encode();
        der[der.length - 1] ^= 1;

        assertThatThrownBy(() -> VerifyingKey.decode(der)).hasMessage("the public key is damaged");
    }

    @Test
    void hmacGivesTheValueOfRfc4231() throws Exception {
        HmacKey key = new HmacKey(KEY_NAME, ascii("Jefe"));

        assertThat(HEX.formatHex(key.sign(ascii("what do ya want for nothing?"))))
                .isEqualTo("5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843");
        assertThat(key.verifies(Keys.data("/x", key).signature())).isTrue();
        assertThat(new HmacKey(KEY_NAME, ascii("other")).verifies(Keys.data("/x", key).signature()))
                .isFalse();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
