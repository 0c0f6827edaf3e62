package org.waypost.strategy.access;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.Data;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class AccessTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router =
            net.router("r").install(new AccessFactory()).choose("/", "access/v=1");
    private final Peer consumer = router.neighbour();
    private final Peer other = laptop();
    private final Peer producer = laptop().answerAfter(ofMillis(10));

    private Peer laptop() {
        Peer peer = router.neighbour();
        router.route("/site", peer.face(), 1);
        return peer;
    }

    private Duration timeFetch(String name) {
        Duration start = net.time().elapsed();
        assertThat(consumer.fetch(name)).containsInstanceOf(Data.class);
        return net.time().elapsed().minus(start);
    }

    @Test
    void asksEveryoneOnceAndThenOnlyTheProducer() {
        for (int i = 0; i < 20; i++) {
            timeFetch("/site/ann/" + i);
            net.advance(ofSeconds(1));
        }
        assertThat(other.interests()).hasSize(1);
        timeFetch("/site/bob/0");
        assertThat(other.interests()).hasSize(2);
    }

    @Test
    void findsAProducerThatMovedAfterOneTimeOut() {
        timeFetch("/site/ann/0");
        producer.fallSilent();
        other.answerAfter(ofMillis(10));
        assertThat(timeFetch("/site/ann/1")).isEqualTo(ofMillis(210));
        assertThat(timeFetch("/site/ann/2")).isEqualTo(ofMillis(10));
        assertThat(producer.interests()).hasSize(2);
    }

    @Test
    void theTimeOutFollowsTheProducersRoundTrip() {
        producer.answerAfter(ofMillis(300));
        timeFetch("/site/ann/0");
        timeFetch("/site/ann/1");
        assertThat(other.interests()).hasSize(1);
    }

    @Test
    void aNackNeitherGoesDownNorEndsTheSearch() {
        timeFetch("/site/ann/0");
        producer.answerAfter(ofMillis(1), interest -> new Nack(interest, NackReason.NO_ROUTE));
        other.answerAfter(ofMillis(10));
        assertThat(timeFetch("/site/ann/1")).isEqualTo(ofMillis(210));
    }

    @Test
    void aClosedProducerIsNotWaitedFor() {
        timeFetch("/site/ann/0");
        producer.port().close("gone");
        other.answerAfter(ofMillis(10));
        assertThat(timeFetch("/site/ann/1")).isEqualTo(ofMillis(10));
    }

    @Test
    void aRetransmissionGoesToAllAfter100Milliseconds() {
        timeFetch("/site/ann/0");
        producer.fallSilent();
        other.clear();
        consumer.express("/site/ann/1");
        net.advance(ofMillis(99));
        consumer.express("/site/ann/1");
        assertThat(other.interests()).isEmpty();
        net.advance(ofMillis(1));
        consumer.express("/site/ann/1");
        net.advance(ofSeconds(1));
        assertThat(other.interests()).hasSize(1);
        assertThat(producer.interests()).hasSize(3);
    }

    @Test
    void forgetsAfterEightSeconds() {
        timeFetch("/site/ann/0");
        net.advance(ofMillis(7900));
        timeFetch("/site/ann/1");
        assertThat(other.interests()).hasSize(1);
        net.advance(ofMillis(8100));
        timeFetch("/site/ann/2");
        assertThat(other.interests()).hasSize(2);
    }

    @Test
    void dropsAnInterestWithoutARouteSilently() {
        consumer.express("/elsewhere");
        assertThat(router.status().pitEntries()).isZero();
        assertThat(consumer.received()).isEmpty();
    }

    @Test
    void refusesParameters() {
        assertThatThrownBy(() -> router.choose("/a", "access/v=1/a~1"))
                .isInstanceOf(StrategyChoiceException.class)
                .hasMessageContaining("no parameters");
    }
}
