package org.waypost.strategy.multicast;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.LinkType;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class MulticastTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router =
            net.router("r").install(new MulticastFactory()).choose("/", "multicast/v=5");
    private final Peer consumer = router.peer();

    private Peer upstream() {
        Peer peer = router.neighbour();
        router.route("/sync", peer.face(), 1);
        return peer;
    }

    @Test
    void everyNextHopButTheIngressGetsTheInterest() {
        Peer source = upstream();
        List<Peer> others = List.of(upstream(), upstream());
        source.express("/sync/1");
        assertThat(others).allSatisfy(peer -> assertThat(peer.interests()).hasSize(1));
        assertThat(source.interests()).isEmpty();
    }

    @Test
    void anAdHocFaceGetsItsOwnInterestBack() {
        Peer radio = router.peer(spec -> spec.withLinkType(LinkType.AD_HOC));
        router.route("/sync", radio.face(), 1);
        radio.express("/sync/1");
        assertThat(radio.interests()).hasSize(1);
    }

    @Test
    void suppressionIsPerUpstream() {
        Peer a = upstream();
        Peer b = upstream();
        a.express("/sync/1");
        consumer.express("/sync/1");
        assertThat(a.interests()).hasSize(1);
        assertThat(b.interests()).hasSize(1);

        for (int millis = 1; millis <= 69; millis++) {
            net.advance(ofMillis(1));
            consumer.express("/sync/1");
        }
        assertThat(b.interests()).as("sent at 0, 10 and 30 ms").hasSize(3);
    }

    @Test
    void anInterestWithoutARouteWaitsForOne() {
        consumer.express("/sync/1");
        net.advance(ofSeconds(1));
        Peer late = upstream();
        net.advance(ofMillis(5));
        late.send(Peer.dataNamed(late.interests().get(0).name()));
        assertThat(consumer.received()).singleElement().isInstanceOf(Data.class);
    }

    @Test
    void aNewNextHopGetsNeitherItsOwnInterestNorAnExpiredOne() {
        Peer late = router.neighbour();
        consumer.send(consumer.interest("/sync/1").lifetime(ofMillis(100)).build());
        late.express("/sync/1");
        net.advance(ofSeconds(1));
        router.route("/sync", late.face(), 1);
        net.advance(ofMillis(5));
        assertThat(late.interests()).isEmpty();
    }

    @Test
    void neverSendsANack() {
        Peer upstream = upstream();
        Peer looping = router.neighbour();
        Interest sent = consumer.express("/sync/1");
        looping.send(sent);
        upstream.send(new Nack(sent, NackReason.NO_ROUTE));
        net.advance(ofSeconds(5));
        assertThat(upstream.interests()).hasSize(1);
        assertThat(looping.received()).isEmpty();
        assertThat(consumer.received()).isEmpty();
    }

    @Test
    void refusesBadParameters() {
        assertThatThrownBy(() -> router.choose("/a", "multicast/v=5/retx-suppression-initial~0"))
                .isInstanceOf(StrategyChoiceException.class)
                .hasMessageContaining("retx-suppression-initial is 0");
    }
}
