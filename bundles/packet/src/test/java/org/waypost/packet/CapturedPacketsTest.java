package org.waypost.packet;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CapturedPacketsTest {
    private final Map<String, byte[]> frames = Wire.captured();

    @Test
    void everyFrameLeavesAsItCame() throws Exception {
        for (byte[] frame : frames.values()) {
            assertThat(Packet.decode(frame).encodeFrame()).isEqualTo(frame);
        }
    }

    @Test
    void aPingAndItsReplyAreBuiltByteForByte() throws Exception {
        Name name = Name.parse("/example/ping/1451354087544153117");
        Interest ping = Interest.builder(name).mustBeFresh(true).nonce(0x30b9085b).build();
        Data reply =
                Data.builder(name).freshness(ofSeconds(1)).content(new byte[0]).sign(Signer.DIGEST);

        assertThat(ping.wire()).isEqualTo(frames.get("ping"));
        assertThat(reply.wire()).isEqualTo(frames.get("pingReply"));
        assertThat(reply.signature().isValidDigest()).isTrue();
    }

    @Test
    void aNackHasItsReasonAndInterest() throws Exception {
        Nack nack = (Nack) Packet.decode(frames.get("nack"));

        assertThat(nack.reason()).isEqualTo(NackReason.NO_ROUTE);
        assertThat(nack.name()).hasToString("/nowhere");
        assertThat(nack.interest().nonce()).isEqualTo(0x0fe3bc8a);
    }

    @Test
    void aSignedCommandIsRebuiltByteForByte() throws Exception {
        Interest command = Interest.decode(frames.get("command"));
        PacketSignature signature = command.signature().orElseThrow();
        Signer recorded =
                new Signer() {
                    @Override
                    public SignatureInfo info() {
                        return SignatureInfo.of(SignatureInfo.SHA256_WITH_ECDSA)
                                .withKeyName(signature.info().keyName().orElseThrow());
                    }

                    @Override
                    public byte[] sign(byte[] covered) {
                        assertThat(covered).isEqualTo(signature.covered());
                        return signature.value();
                    }
                };

        assertThat(command.hasValidParametersDigest()).isTrue();
        assertThat(signature.signedName().prefix(4)).hasToString("/localhost/nfd/rib/register");
        assertThat(
                        Interest.builder(signature.signedName())
                                .nonce(command.nonce())
                                .sign(recorded, 0x1a2912c845bL, Wire.hex("1b6e8f4a4ccaef4f")))
                .isEqualTo(command);
        assertThat(command.matches(Data.decode(frames.get("commandReply")))).isTrue();
    }

    @Test
    void aHelloIsAnsweredByALongerNameWithNoFreshness() throws Exception {
        Interest hello = Interest.decode(frames.get("hello"));
        Data reply = Data.decode(frames.get("helloReply"));

        assertThat(hello.name().prefix(-1)).hasToString("/ndn/b/%C1.Router/r/nlsr/INFO");
        assertThat(hello.lifetimeMillis()).isEqualTo(1000);
        assertThat(hello.matches(reply)).isTrue();
        assertThat(reply.freshnessMillis()).isZero();
        assertThat(reply.content()).asString().isEqualTo("INFO");
    }

    @Test
    void aCertificateHasItsValidity() throws Exception {
        Data certificate = Data.decode(frames.get("certificate"));

        assertThat(certificate.contentType()).isEqualTo(Data.KEY);
        assertThat(certificate.signature().info().validity())
                .contains(
                        new ValidityPeriod(
                                Instant.parse("2026-12-20T01:59:10Z"),
                                Instant.parse("2027-12-20T01:59:10Z")));
    }
}
