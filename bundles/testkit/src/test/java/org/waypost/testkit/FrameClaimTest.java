package org.waypost.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FrameClaim;
import org.waypost.packet.LpPacket;
import org.waypost.packet.Tlv;

class FrameClaimTest {
    private static final byte[] NAMELESS_INTEREST = {5, 2, 18, 0};

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final Peer peer = router.neighbour();
    private final List<byte[]> claimed = new ArrayList<>();

    private FrameClaim claim(Predicate<byte[]> receiver) {
        return router.faces().claimUndecodable(peer.face().id(), receiver);
    }

    private long malformed() {
        return peer.face().counters().drops().getOrDefault(DropReason.MALFORMED, 0L);
    }

    @Test
    void onlyUndecodablePacketsOfTheNamedFaceAreOfferedWithoutTheirLinkHeaders() {
        claim(claimed::add);

        peer.sendFrame(NAMELESS_INTEREST);
        peer.sendFrame(LpPacket.IDLE.withFragment(0, 1, NAMELESS_INTEREST).encode());
        peer.express("/sound");
        router.neighbour().sendFrame(NAMELESS_INTEREST);

        assertThat(claimed).containsExactly(NAMELESS_INTEREST, NAMELESS_INTEREST);
        assertThat(malformed()).isZero();
    }

    @Test
    void whatNoClaimTakesIsMalformed() {
        claim(packet -> false);
        claim(packet -> packet[99] == 0);
        FrameClaim taker = claim(claimed::add);
        peer.sendFrame(NAMELESS_INTEREST);

        taker.cancel();
        peer.sendFrame(NAMELESS_INTEREST);

        assertThat(claimed).hasSize(1);
        assertThat(malformed()).isOne();
    }

    @Test
    void aFloodIsCutOffAtTheQueuesBound() {
        claim(claimed::add);

        for (int i = 0; i < 1030; i++) {
            peer.port().receive(NAMELESS_INTEREST);
        }
        net.time().settle();

        assertThat(claimed).hasSize(1024);
        assertThat(malformed()).isEqualTo(6);
    }

    @Test
    void aClaimSendsFramesAsTheyAreUntilItIsCancelled() {
        List<byte[]> sent = new ArrayList<>();
        VirtualLink link = net.link("r", "s", Duration.ZERO);
        link.dropIf(sent::add);
        FrameClaim claim = router.faces().claimUndecodable(link.faceAt("r").id(), packet -> true);

        claim.send(NAMELESS_INTEREST);
        claim.send(new byte[Tlv.MAX_PACKET_SIZE + 1]);
        claim.cancel();
        claim.send(NAMELESS_INTEREST);
        net.time().settle();

        assertThat(sent).containsExactly(NAMELESS_INTEREST);
    }
}
