package org.waypost.strategy.random;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class RandomStrategyTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router =
            net.router("r").install(new RandomStrategy()).choose("/", "random/v=1");

    private Peer upstream(long cost) {
        Peer peer = router.neighbour();
        router.route("/a", peer.face(), cost);
        return peer;
    }

    @Test
    void spreadsEvenlyWhateverTheCostAndSuppressesNothing() {
        Peer consumer = upstream(0);
        List<Peer> hops = List.of(upstream(1), upstream(10), upstream(1000));
        for (int i = 0; i < 900; i++) {
            consumer.express("/a/same");
        }
        assertThat(hops).allSatisfy(hop -> assertThat(hop.interests().size()).isBetween(250, 350));
        assertThat(hops.stream().mapToInt(hop -> hop.interests().size()).sum()).isEqualTo(900);
    }

    @Test
    void nacksWithoutARouteAndPassesNacksDown() {
        upstream(1).answerAfter(ofMillis(1), interest -> new Nack(interest, NackReason.CONGESTION));
        Peer consumer = router.peer();
        consumer.fetch("/b");
        consumer.fetch("/a/1");
        assertThat(consumer.nacks())
                .extracting(Nack::reason)
                .containsExactly(NackReason.NO_ROUTE, NackReason.CONGESTION);
    }

    @Test
    void refusesParameters() {
        assertThatThrownBy(() -> router.choose("/a", "random/v=1/seed~1"))
                .isInstanceOf(StrategyChoiceException.class)
                .hasMessageContaining("no parameters");
    }
}
