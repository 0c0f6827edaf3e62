package org.waypost.packet;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs its known inputs in the build; with JAZZER_FUZZ=1 it looks for new ones. */
class ParserFuzzTest {
    static Stream<byte[]> frames() {
        return Wire.captured().values().stream();
    }

    @MethodSource("frames")
    @FuzzTest(maxDuration = "45s")
    void frame(byte[] frame) {
        if (frame != null) {
            refusedOrUsable(frame);
        }
    }

    @ValueSource(strings = {"/a/seg=1/32=b/%00/....", "ndn://x/sha256digest=00"})
    @FuzzTest(maxDuration = "30s")
    void nameUri(String uri) {
        Name name;
        try {
            name = Name.parse(uri == null ? "" : uri);
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("component");
            return;
        }
        assertThat(Name.parse(name.toString())).isEqualTo(name);
    }

    /** Either the frame is malformed, or all that a router does with its packet works. */
    static void refusedOrUsable(byte[] frame) {
        try {
            Packet packet = Packet.decode(frame);
            assertThat(Packet.decode(packet.encodeFrame())).isEqualTo(packet);
            assertThat(packet.name().toString()).matches("[!-~]+");
            if (packet instanceof Interest interest) {
                Interest changed = interest.withNonce(1).withHopLimit(2).withoutForwardingHint();
                assertThat(List.of(changed.nonce(), changed.hopLimit())).containsExactly(1, 2);
                assertThat(changed.hasValidParametersDigest())
                        .isEqualTo(interest.hasValidParametersDigest());
                interest.signature().ifPresent(ParserFuzzTest::readAll);
            } else if (packet instanceof Data data) {
                assertThat(data.fullName().prefix(-1)).isEqualTo(data.name());
                data.finalBlockId();
                readAll(data.signature());
                PrefixAnnouncement.decode(data).lifetimeAt(Instant.EPOCH);
            }
        } catch (MalformedPacketException e) {
            assertThat(e.getMessage()).isNotEmpty();
        }
    }

    private static void readAll(PacketSignature signature) {
        signature.info().keyName();
        signature.info().time();
        signature.info().sequenceNumber();
        signature.info().validity();
    }
}
