package org.waypost.strategy.bestroute;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class BestRouteTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r").install(new BestRouteFactory());
    private final Peer consumer = router.peer();
    private final Peer dear = upstream(20);
    private final Peer cheap = upstream(10);

    private Peer upstream(long cost) {
        Peer peer = router.neighbour();
        router.route("/a", peer.face(), cost);
        return peer;
    }

    private static void refuse(Peer upstream, NackReason reason) {
        List<Interest> asked = upstream.interests();
        upstream.send(new Nack(asked.get(asked.size() - 1), reason));
    }

    private void askBoth() {
        consumer.express("/a/1");
        net.advance(ofMillis(10));
        consumer.express("/a/1");
    }

    /** Retransmits each millisecond, and returns when an Interest got through. */
    private List<Integer> forwardedAt(int millis) {
        List<Integer> times = new ArrayList<>();
        for (int now = 0; now <= millis; now++) {
            consumer.express("/a/1");
            if (cheap.interests().size() + dear.interests().size() > times.size()) {
                times.add(now);
            }
            net.advance(ofMillis(1));
        }
        return times;
    }

    @Test
    void aNewInterestTakesTheCheapestHopOnly() {
        cheap.answerAfter(ofMillis(5));
        assertThat(consumer.fetch("/a/1")).containsInstanceOf(Data.class);
        assertThat(dear.interests()).isEmpty();
    }

    @Test
    void neitherTheIngressNorAFaceThatIsDownIsUsed() {
        cheap.express("/a/1");
        cheap.port().setUp(false);
        consumer.express("/a/2");
        assertThat(dear.interests()).hasSize(2);
        assertThat(cheap.interests()).isEmpty();
    }

    @Test
    void noRouteGivesANack() {
        consumer.express("/b");
        assertThat(consumer.nacks()).extracting(Nack::reason).containsExactly(NackReason.NO_ROUTE);
        assertThat(router.status().pitEntries()).isZero();
    }

    @Test
    void retransmissionsTakeTheHopsInTurn() {
        List<Peer> turns = List.of(cheap, dear, cheap, dear);
        for (Peer expected : turns) {
            Interest sent = consumer.express("/a/1");
            assertThat(expected.interests()).extracting(Interest::nonce).endsWith(sent.nonce());
            net.advance(ofMillis(300));
        }
        assertThat(cheap.interests()).hasSize(2);
        assertThat(dear.interests()).hasSize(2);
    }

    @Test
    void suppressionDoublesFrom10To250Milliseconds() {
        assertThat(forwardedAt(900)).containsExactly(0, 10, 30, 70, 150, 310, 560, 810);
    }

    @Test
    void parametersShapeTheSuppression() {
        router.choose(
                "/a",
                "best-route/v=5/retx-suppression-initial~20/retx-suppression-max~50/retx-suppression-multiplier~1.5/unknown~1");
        assertThat(forwardedAt(200)).containsExactly(0, 20, 50, 95, 145, 195);
    }

    @Test
    void aNackIsPassedDownWithoutTryingAnotherHop() {
        consumer.express("/a/1");
        refuse(cheap, NackReason.CONGESTION);
        assertThat(consumer.nacks())
                .extracting(Nack::reason)
                .containsExactly(NackReason.CONGESTION);
        assertThat(dear.interests()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "NO_ROUTE, CONGESTION, CONGESTION",
        "DUPLICATE, NO_ROUTE, DUPLICATE",
        "NONE, NO_ROUTE, NO_ROUTE"
    })
    void theMildestReasonGoesDownOnceAllHaveRefused(
            NackReason first, NackReason second, NackReason mildest) {
        askBoth();
        refuse(cheap, first);
        assertThat(consumer.nacks()).isEmpty();
        refuse(dear, second);
        assertThat(consumer.nacks()).extracting(Nack::reason).containsExactly(mildest);
    }

    @Test
    void anUpstreamThatAlsoWaitsForUsIsToldFirst() {
        askBoth();
        dear.express("/a/1");
        refuse(cheap, NackReason.NO_ROUTE);
        assertThat(dear.nacks()).hasSize(1);
        assertThat(consumer.nacks()).isEmpty();
    }

    @Test
    void aLoopGetsADuplicateNack() {
        dear.send(consumer.express("/a/1"));
        assertThat(dear.nacks()).extracting(Nack::reason).containsExactly(NackReason.DUPLICATE);
    }

    @Test
    void aNewNextHopGetsOnlyTheNextRetransmission() {
        consumer.express("/a/1");
        Peer cheapest = upstream(1);
        net.advance(ofMillis(100));
        assertThat(cheapest.interests()).isEmpty();
        consumer.express("/a/1");
        assertThat(cheapest.interests()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"initial~0", "initial~251", "max~9", "max~soon", "multiplier~0.5"})
    void refusesBadParameters(String parameter) {
        assertThatThrownBy(
                        () -> router.choose("/a", "best-route/v=5/retx-suppression-" + parameter))
                .isInstanceOf(StrategyChoiceException.class)
                .hasMessageContaining(
                        "retx-suppression-" + parameter.substring(0, parameter.indexOf('~')));
    }
}
