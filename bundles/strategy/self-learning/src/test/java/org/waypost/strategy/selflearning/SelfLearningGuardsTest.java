package org.waypost.strategy.selflearning;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.Data;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualTime;

class SelfLearningGuardsTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final LearningRouter node = new LearningRouter(net, "r");
    private final Peer consumer = node.router.peer();
    private final Peer neighbour = node.router.neighbour();

    private static PrefixAnnouncement announcement(String prefix) {
        return PrefixAnnouncement.sign(Name.parse(prefix), ofSeconds(30), 1, Signer.DIGEST);
    }

    private void answerWith(String name, Data announcement) {
        consumer.clear();
        consumer.express(name);
        neighbour.send(
                Peer.dataNamed(name)
                        .withHeaders(LinkHeaders.NONE.withPrefixAnnouncement(announcement)));
        assertThat(consumer.data()).hasSize(1);
    }

    @Test
    void aRouteEndsWithItsAnnouncement() {
        answerWith("/a/1", announcement("/a").data());
        assertThat(node.learnt().get(0).expiresIn()).contains(ofSeconds(30));
    }

    @Test
    void anUntrustedAnnouncementGivesNoRoute() {
        node.verdict = () -> CompletableFuture.completedFuture(false);
        answerWith("/a/1", announcement("/a").data());
        node.verdict = () -> CompletableFuture.failedFuture(new IllegalStateException());
        answerWith("/a/2", announcement("/a").data());
        assertThat(node.validations).isEqualTo(2);
        assertThat(node.learnt()).isEmpty();
    }

    @Test
    void withoutAValidatorDataFlowsButNothingIsLearntOrAnnounced() {
        node.factory.unsetValidator(node);
        answerWith("/a/1", announcement("/a").data());
        assertThat(node.learnt()).isEmpty();
        node.serve("/own");
        neighbour.fetch("/own/1");
        assertThat(neighbour.data().get(0).headers().prefixAnnouncement()).isNull();
    }

    @Test
    void malformedUnrelatedTooDeepAndUnaskedAnnouncementsAreIgnored() {
        answerWith("/a/1", Peer.dataNamed("/a/not-an-announcement"));
        answerWith("/a/2", announcement("/localhost/nfd").data());
        answerWith("/a".repeat(34), announcement("/a".repeat(33)).data());
        node.router.route("/routed", neighbour.face(), 1);
        answerWith("/routed/x/1", announcement("/routed/x").data());
        assertThat(node.validations).isZero();
    }

    @Test
    void aMarkedInterestWithoutARouteIsRefusedNotFlooded() {
        Peer asker = node.router.neighbour();
        asker.send(asker.interest("/a/1").headers(LinkHeaders.NONE.withNonDiscovery(true)).build());
        assertThat(asker.nacks()).extracting(Nack::reason).containsExactly(NackReason.NO_ROUTE);
        assertThat(neighbour.interests()).isEmpty();
    }

    @Test
    void onlyNoRouteFromANeighbourRemovesOnlyALearntRoute() {
        answerWith("/a/0", announcement("/a").data());
        neighbour.send(new Nack(consumer.express("/a/1"), NackReason.CONGESTION));
        assertThat(node.learnt()).hasSize(1);

        Peer application = node.router.peer();
        Route own =
                Route.announced(announcement("/own"), application.face().id(), net.time().now());
        Route configured = Route.of(Name.parse("/a"), neighbour.face().id(), Origins.STATIC);
        node.rib.apply(List.of(own, configured), List.of());
        application.send(new Nack(consumer.express("/own/1"), NackReason.NO_ROUTE));
        neighbour.send(new Nack(consumer.express("/a/2"), NackReason.NO_ROUTE));
        assertThat(node.rib.routes())
                .extracting(Route::key)
                .containsExactlyInAnyOrder(own.key(), configured.key());
        assertThat(consumer.nacks()).hasSize(2);
    }

    @Test
    void validationsInFlightAreBoundedAndNotRepeated() {
        var slow = new CompletableFuture<Boolean>();
        node.verdict = () -> slow;
        answerWith("/p0/again", announcement("/p0").data());
        for (int i = 0; i < 100; i++) {
            answerWith("/p" + i + "/1", announcement("/p" + i).data());
        }
        assertThat(node.validations).isEqualTo(RibAgent.MOST_VALIDATING);
        slow.complete(true);
        net.time().settle();
        answerWith("/later/1", announcement("/later").data());
        assertThat(node.learnt()).hasSize(RibAgent.MOST_VALIDATING + 1);
    }

    @Test
    void neighboursCannotFillTheRib() {
        node.rib.replace(
                Origins.PREFIX_ANNOUNCEMENT,
                IntStream.range(1, RibAgent.MOST_ANNOUNCED_ROUTES)
                        .mapToObj(
                                i ->
                                        Route.of(
                                                Name.parse("/p" + i),
                                                neighbour.face().id(),
                                                Origins.PREFIX_ANNOUNCEMENT))
                        .toList());
        answerWith("/a/1", announcement("/a").data());
        answerWith("/b/1", announcement("/b").data());
        assertThat(node.rib.routesAt(Name.parse("/a"))).hasSize(1);
        assertThat(node.rib.routesAt(Name.parse("/b"))).isEmpty();
    }

    @Test
    void dataGetsThroughWhileTheControlLoopIsStuck() {
        node.serve("/own");
        net.time().settle();
        ((VirtualTime.Loop) node.router.runtime().control()).stop();
        for (int i = 0; i < RibAgent.MOST_QUEUED + 10; i++) {
            neighbour.express("/own/" + i);
        }
        assertThat(neighbour.data()).hasSize(10);
        net.advance(ofSeconds(1));
        assertThat(neighbour.data()).hasSize(RibAgent.MOST_QUEUED + 10);
    }

    @Test
    void refusesParameters() {
        assertThatThrownBy(() -> node.router.choose("/a", "self-learning/v=1/a~1"))
                .isInstanceOf(StrategyChoiceException.class)
                .hasMessageContaining("no parameters");
    }
}
