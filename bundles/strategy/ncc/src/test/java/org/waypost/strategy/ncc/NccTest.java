package org.waypost.strategy.ncc;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.Data;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class NccTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router =
            net.router("r").install(new NccStrategy()).choose("/", "ncc/v=1");
    private final Peer consumer = router.peer();
    private final Peer first = upstream(1);
    private final Peer second = upstream(2);
    private final Peer third = upstream(3);
    private int sequence;

    private Peer upstream(long cost) {
        Peer peer = router.neighbour();
        router.route("/a", peer.face(), cost);
        return peer;
    }

    private void fetch(int count) {
        for (int i = 0; i < count; i++) {
            assertThat(consumer.fetch("/a/" + sequence++)).containsInstanceOf(Data.class);
        }
    }

    private long millisUntilAsked(Peer peer) {
        peer.clear();
        Duration start = net.time().elapsed();
        consumer.express("/a/" + sequence++);
        assertThat(net.time().runUntil(() -> !peer.interests().isEmpty(), ofSeconds(1))).isTrue();
        return net.time().elapsed().minus(start).toMillis();
    }

    @Test
    void withoutHistoryAsksTheHopsOneByOneAndEachOnce() {
        assertThat(millisUntilAsked(second)).isEqualTo(4);
        assertThat(first.interests()).hasSize(1);
        assertThat(third.interests()).isEmpty();
        net.advance(ofMillis(75));
        assertThat(third.interests()).hasSize(1);

        net.advance(ofSeconds(1));
        consumer.express("/a/0");
        net.advance(ofSeconds(1));
        assertThat(List.of(first, second, third))
                .allSatisfy(hop -> assertThat(hop.interests()).hasSize(1));
    }

    @Test
    void theFaceThatAnsweredIsAskedAloneFor16Seconds() {
        third.answerAfter(ofMillis(2));
        fetch(20);
        net.advance(ofSeconds(15));
        fetch(1);
        assertThat(first.interests()).hasSize(1);
        net.advance(ofSeconds(17));
        assertThat(router.status().measurementsEntries()).isZero();
        fetch(1);
        assertThat(first.interests()).hasSize(2);
    }

    @Test
    void thePreviousBestIsTheFirstAlternative() {
        third.answerAfter(ofMillis(1));
        fetch(1);
        third.fallSilent();
        second.answerAfter(ofMillis(1));
        fetch(1);
        second.fallSilent();
        first.clear();
        assertThat(millisUntilAsked(third)).as("8.192 ms and an eighth, rounded up").isEqualTo(10);
        assertThat(first.interests()).isEmpty();
    }

    @Test
    void thePredictionFallsWhileTheBestFaceAnswers() {
        first.answerAfter(Duration.ZERO);
        fetch(101);
        first.fallSilent();
        assertThat(millisUntilAsked(second))
                .as("8.192 ms * (127/128)^100, rounded up")
                .isEqualTo(4);
    }

    @Test
    void thePredictionRisesOnTimeOutsTo160Milliseconds() {
        first.answerAfter(ofMillis(500));
        fetch(40);
        assertThat(millisUntilAsked(second)).isBetween(158L, 160L);
    }

    @Test
    void aNackDoesNotEndTheSearch() {
        first.answerAfter(ofMillis(1), interest -> new Nack(interest, NackReason.NO_ROUTE));
        second.answerAfter(ofMillis(1));
        fetch(1);
        assertThat(consumer.nacks()).isEmpty();
    }

    @Test
    void dropsAnInterestWithoutARouteSilently() {
        consumer.express("/b");
        assertThat(router.status().pitEntries()).isZero();
        assertThat(consumer.received()).isEmpty();
    }

    @Test
    void refusesParameters() {
        assertThatThrownBy(() -> router.choose("/a", "ncc/v=1/a~1"))
                .isInstanceOf(StrategyChoiceException.class)
                .hasMessageContaining("no parameters");
    }
}
