package org.waypost.forwarder;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.DropReason;
import org.waypost.packet.LpPacket;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class ReassemblyLimitsTest {
    private static final int PIECE = 8000;
    private static final long LIMIT = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 16);

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final Peer quiet = peer();
    private final byte[] wire = quiet.interest("/a").build().wire();

    @Test
    void oneFaceDisplacesOnlyItsOwn() {
        Peer flooder = peer();
        quiet.sendFrame(fragment(0, 0, Arrays.copyOf(wire, 4)));
        begin(flooder, 5000);
        quiet.sendFrame(fragment(1, 1, Arrays.copyOfRange(wire, 4, wire.length)));

        assertThat(quiet.face().counters().inInterests()).isOne();
        assertThat((5000 - givenUp(List.of(flooder))) * PIECE).isBetween(LIMIT / 5, LIMIT / 4);
    }

    @Test
    void manyFacesShareOneLimitAndAPacketThatComesPromptlyIsJoined() {
        List<Peer> flooders = Stream.generate(this::peer).limit(100).toList();
        flooders.forEach(flooder -> begin(flooder, 50));
        assertThat((5000 - givenUp(flooders)) * PIECE).isBetween(LIMIT * 9 / 10, LIMIT);

        quiet.sendFrame(fragment(0, 0, Arrays.copyOf(wire, 4)));
        begin(flooders.get(0), 50);
        quiet.sendFrame(fragment(1, 1, Arrays.copyOfRange(wire, 4, wire.length)));
        assertThat(quiet.face().counters().inInterests()).isOne();

        net.advance(ofSeconds(1));
        assertThat(givenUp(flooders)).isEqualTo(5050);
    }

    @Test
    void aPauseOfTheRouterBetweenTwoFragmentsDoesNotCount() {
        quiet.sendFrame(fragment(0, 0, Arrays.copyOf(wire, 4)));
        router.runtime().pause(ofSeconds(3));
        net.advance(ofSeconds(3));
        quiet.sendFrame(fragment(1, 1, Arrays.copyOfRange(wire, 4, wire.length)));

        assertThat(quiet.face().counters().inInterests()).isOne();
    }

    @Test
    void closedFacesGiveTheirShareBack() {
        Peer patient = peer();
        begin(patient, 1);
        for (int i = 0; i < 20; i++) {
            Peer passing = peer();
            begin(passing, 300);
            passing.port().close("test");
            net.time().settle();
        }

        assertThat(givenUp(List.of(patient))).isZero();
    }

    private Peer peer() {
        return router.peer(spec -> spec.withMtu(8800));
    }

    private static void begin(Peer peer, int packets) {
        long first = peer.face().counters().inBytes();
        for (int i = 0; i < packets; i++) {
            peer.sendFrame(fragment(first + 2L * i, 0, new byte[PIECE]));
        }
    }

    private static byte[] fragment(long sequence, int index, byte[] bytes) {
        return LpPacket.IDLE.withSequence(sequence).withFragment(index, 2, bytes).encode();
    }

    private static long givenUp(List<Peer> peers) {
        return peers.stream()
                .map(peer -> peer.face().counters().drops())
                .mapToLong(drops -> drops.getOrDefault(DropReason.REASSEMBLY_FAILED, 0L))
                .sum();
    }
}
