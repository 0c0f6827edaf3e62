package org.waypost.forwarder;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.Persistency;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.LpPacket;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.packet.PitToken;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/**
 * Reads its input as a script for the far end of one link. Runs its known inputs in the build; with
 * JAZZER_FUZZ=1 it looks for new ones.
 */
class LinkServiceFuzzTest {
    private static final int STEP = 6;
    private static final int MOST_STEPS = 64;

    static Stream<byte[]> scripts() {
        Random random = new Random(1);
        return Stream.generate(
                        () -> {
                            byte[] script = new byte[STEP * MOST_STEPS];
                            random.nextBytes(script);
                            return script;
                        })
                .limit(20);
    }

    @MethodSource("scripts")
    @FuzzTest(maxDuration = "60s")
    void noSequenceOfFramesHarmsTheRouter(byte[] script) throws MalformedPacketException {
        if (script == null || script.length < 2) {
            return;
        }
        ByteBuffer input = ByteBuffer.wrap(script);
        int mtu = FaceSettings.MIN_MTU + Byte.toUnsignedInt(input.get());
        FaceSettings settings =
                FaceSettings.of(Persistency.PERMANENT).withReliability(input.get() % 4 != 0);
        VirtualNetwork net = VirtualNetwork.seeded(1);
        VirtualRouter router = net.router("a");
        Peer peer = router.peer(spec -> spec.withMtu(mtu).withSettings(settings));
        Peer consumer = router.peer();
        router.route("/far", peer.face(), 1).serve("/near").answerAfter(ofMillis(1));

        for (int i = 0; i < MOST_STEPS && input.remaining() >= STEP; i++) {
            switch (input.get() & 7) {
                case 0 -> net.advance(ofMillis(4L * Byte.toUnsignedInt(input.get())));
                case 1 -> consumer.send(interest("/far", input.get()));
                case 2 -> peer.sendFrame(raw(input));
                case 3 -> acknowledge(peer, input.get());
                case 4 -> router.faces().update(peer.face().id(), toggled(peer));
                default -> sendFragments(peer, input);
            }
        }

        assertThat(peer.frames()).allMatch(frame -> frame.length <= mtu);
        assertThat(router.status().traffic().drops()).doesNotContainKey(DropReason.PLUGIN_ERROR);
        net.advance(ofSeconds(10));
        long before = peer.face().counters().outData();
        peer.express("/near/afterwards");
        net.advance(ofMillis(10));
        assertThat(peer.face().counters().outData()).isEqualTo(before + 1);
    }

    private static FaceSettings toggled(Peer peer) {
        FaceSettings now = peer.face().settings();
        return now.withReliability(!now.reliability());
    }

    private static Interest interest(String prefix, byte choice) {
        Name name = Name.parse(prefix).append("x".repeat(1 + 40 * (choice & 7)));
        return Interest.builder(name).nonce(choice).build();
    }

    private static byte[] raw(ByteBuffer input) {
        byte[] frame = new byte[Math.min(Byte.toUnsignedInt(input.get()), input.remaining())];
        input.get(frame);
        return frame;
    }

    private static void acknowledge(Peer peer, byte choice) throws MalformedPacketException {
        List<byte[]> sent = peer.frames().stream().filter(LpPacket::isLpPacket).toList();
        if (!sent.isEmpty()) {
            byte[] frame = sent.get(Math.floorMod(choice, sent.size()));
            long number = LpPacket.decode(frame).txSequence().orElse(choice);
            peer.sendFrame(
                    LpPacket.IDLE
                            .withReliability(OptionalLong.empty(), List.of(number, number + 1))
                            .encode());
        }
    }

    /** Some of a packet's fragments. A negative byte gives a number just below 2^64. */
    private static void sendFragments(Peer peer, ByteBuffer input) {
        byte choice = input.get();
        Interest asked = interest("/far", choice);
        List<Packet> kinds =
                List.of(
                        interest("/near", choice),
                        Peer.dataNamed(asked.name()),
                        new Nack(asked, NackReason.NO_ROUTE));
        Packet packet = kinds.get(Math.floorMod(choice, kinds.size()));
        PitToken token = choice < 0 ? new PitToken(new byte[PitToken.MAX_SIZE]) : null;
        LpPacket whole = LpPacket.of(packet, LinkHeaders.NONE.withPitToken(token));
        long sequence = input.get();
        int count = 1 + (input.get() & 3);
        int omitted = input.get();
        byte lie = input.get();
        byte[] wire = packet.wire();
        for (int i = count - 1; i >= 0; i--) {
            byte[] piece =
                    Arrays.copyOfRange(
                            wire, wire.length * i / count, wire.length * (i + 1) / count);
            LpPacket frame =
                    (i == 0 ? whole : LpPacket.IDLE)
                            .withSequence(sequence + i)
                            .withFragment(i + lie % 16 / 14, count + lie / 100 * 4, piece)
                            .withReliability(OptionalLong.of(sequence + i), List.of());
            if (i != omitted % 8) {
                peer.sendFrame(frame.encode());
            }
        }
    }
}
