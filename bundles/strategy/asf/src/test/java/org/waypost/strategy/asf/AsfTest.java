package org.waypost.strategy.asf;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class AsfTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router =
            net.router("r").install(new AsfFactory()).choose("/", "asf/v=5/probing-interval~1000");
    private final Peer consumer = router.peer();
    private int sequence;

    private Peer upstream(long cost, int delayMillis) {
        Peer peer = router.neighbour().answerAfter(ofMillis(delayMillis));
        router.route("/a", peer.face(), cost);
        return peer;
    }

    /** Ten Interests a second. */
    private void stream(int seconds) {
        for (int i = 0; i < 10 * seconds; i++) {
            consumer.express("/a/" + sequence++);
            net.advance(ofMillis(100));
        }
    }

    private Duration timeOneFetch() {
        Duration start = net.time().elapsed();
        assertThat(consumer.fetch("/a/" + sequence++)).containsInstanceOf(Data.class);
        return net.time().elapsed().minus(start);
    }

    @Test
    void movesToTheFasterPathOffADeadOneAndBack() {
        var direct = net.link("r", "far", ofMillis(40));
        var toRelay = net.link("r", "relay", ofMillis(5));
        var onward = net.link("relay", "far", ofMillis(5));
        router.route("/a", direct.faceAt("r"), 1).route("/a", toRelay.faceAt("r"), 9);
        net.router("relay").route("/a", onward.faceAt("relay"), 1);
        net.router("far").serve("/a");
        assertThat(timeOneFetch()).isEqualTo(ofMillis(80));

        stream(6);
        assertThat(timeOneFetch()).isEqualTo(ofMillis(20));

        onward.dropEverything();
        stream(1);
        assertThat(timeOneFetch()).isEqualTo(ofMillis(80));

        onward.restore();
        stream(2);
        assertThat(timeOneFetch()).isEqualTo(ofMillis(20));
    }

    @Test
    void probesOncePerIntervalWithAFreshNonce() {
        Peer fast = upstream(1, 10);
        Peer slow = upstream(2, 30);
        stream(6);
        slow.clear();
        stream(10);
        assertThat(fast.interests()).hasSize(160);
        assertThat(slow.interests())
                .hasSize(10)
                .extracting(Interest::nonce)
                .doesNotContainAnyElementsOf(
                        fast.interests().stream().map(Interest::nonce).toList());
        assertThat(consumer.data()).hasSize(160);
    }

    @Test
    void probesOnceAMinuteByDefault() {
        router.choose("/a", "asf");
        upstream(1, 10);
        Peer slow = upstream(2, 30);
        stream(59);
        assertThat(slow.interests()).hasSize(1);
        stream(7);
        assertThat(slow.interests()).hasSize(2);
    }

    @Test
    void betterRanksAreProbedMoreOften() {
        upstream(4, 10);
        List<Peer> ranked = List.of(upstream(3, 20), upstream(2, 30), upstream(1, 40));
        stream(10);
        ranked.forEach(Peer::clear);
        for (int i = 0; i < 600; i++) {
            consumer.express("/a/" + sequence++);
            net.advance(ofSeconds(1));
        }
        for (int rank = 0; rank < 3; rank++) {
            assertThat(ranked.get(rank).interests().size()).isCloseTo(300 - 100 * rank, within(40));
        }
    }

    @Test
    void measuresPathsThatAreFarSlowerThanTheBest() {
        Peer best = upstream(1, 10);
        upstream(2, 600);
        upstream(3, 300);
        stream(15);
        best.port().close("gone");
        assertThat(timeOneFetch()).isEqualTo(ofMillis(300));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5})
    void leavesAFaceAfterMaxTimeoutsInARow(int limit) {
        router.choose("/a", "asf/v=5/max-timeouts~" + limit);
        Peer first = upstream(1, 10);
        upstream(2, 30);
        stream(6);
        first.fallSilent();
        first.clear();
        stream(3);
        assertThat(first.interests())
                .as("two Interests in each time-out of 200 ms")
                .hasSize(2 * limit);
    }

    @Test
    void oneNackIsEnoughToLeaveAFace() {
        router.choose("/a", "asf");
        Peer first = upstream(1, 10);
        upstream(2, 30);
        stream(6);
        first.answerAfter(ofMillis(1), interest -> new Nack(interest, NackReason.CONGESTION));
        assertThat(consumer.fetch("/a/refused")).containsInstanceOf(Nack.class);
        assertThat(timeOneFetch()).isEqualTo(ofMillis(30));
    }

    @Test
    void whenAllFacesHaveFailedTheCheapestIsUsedUntilAProbeFindsAnother() {
        router.choose("/a", "asf");
        Peer dead = upstream(1, 10);
        Peer detour = upstream(2, 30);
        stream(6);
        dead.fallSilent();
        detour.answerAfter(ofMillis(1), interest -> new Nack(interest, NackReason.DUPLICATE));
        stream(2);
        detour.answerAfter(ofMillis(30));

        consumer.clear();
        stream(50);
        assertThat(consumer.data()).isEmpty();
        stream(8);
        assertThat(timeOneFetch()).isEqualTo(ofMillis(30));
    }

    @Test
    void aRetransmissionTriesAnUnusedFaceAndIsThenSuppressed() {
        Peer first = upstream(1, 900);
        Peer second = upstream(2, 900);
        for (int i = 0; i < 3; i++) {
            consumer.express("/a/1");
        }
        assertThat(first.interests()).hasSize(1);
        assertThat(second.interests()).hasSize(1);
        net.advance(ofMillis(10));
        consumer.express("/a/1");
        assertThat(first.interests()).hasSize(2);
    }

    @Test
    void forgetsAfterTheLifetimeOfMeasurements() {
        router.choose("/a", "asf/v=5/probing-interval~1000/measurements-lifetime~10000");
        upstream(1, 80);
        upstream(2, 10);
        stream(6);
        net.advance(ofSeconds(9));
        assertThat(timeOneFetch()).isEqualTo(ofMillis(10));
        net.advance(ofSeconds(11));
        assertThat(router.status().measurementsEntries()).isZero();
        assertThat(router.status().pitEntries()).isZero();
        assertThat(timeOneFetch()).isEqualTo(ofMillis(80));
    }

    @Test
    void noRouteGivesANack() {
        consumer.express("/b");
        assertThat(consumer.nacks()).extracting(Nack::reason).containsExactly(NackReason.NO_ROUTE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "probing-interval~999",
                "probing-interval~300000",
                "probing-interval~1s",
                "max-timeouts~-1",
                "measurements-lifetime~60000",
                "retx-suppression-initial~0"
            })
    void refusesBadParameters(String parameter) {
        assertThatThrownBy(() -> router.choose("/a", "asf/v=5/" + parameter))
                .isInstanceOf(StrategyChoiceException.class)
                .hasMessageContaining(parameter.substring(0, parameter.indexOf('~')));
    }
}
