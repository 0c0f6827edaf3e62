package org.waypost.strategy.selflearning;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.packet.Data;
import org.waypost.packet.Nack;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualLink;
import org.waypost.testkit.VirtualNetwork;

/** The line a-b-c, with a bystander on b. */
class SelfLearningTopologyTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final LearningRouter a = new LearningRouter(net, "a");
    private final LearningRouter b = new LearningRouter(net, "b");
    private final LearningRouter c = new LearningRouter(net, "c");
    private final VirtualLink ab = net.link("a", "b", ofMillis(5));
    private final VirtualLink bc = net.link("b", "c", ofMillis(5));
    private final Peer bystander = b.router.neighbour();
    private final Peer consumer = a.router.peer();
    private final Peer producer = c.serve("/video");

    private void fetch(String name) {
        assertThat(consumer.fetch(name)).containsInstanceOf(Data.class);
        net.time().settle();
    }

    @Test
    void floodsOnceAndThenFollowsTheLearntRoute() {
        Peer application = b.router.peer();
        for (int i = 0; i < 10; i++) {
            fetch("/video/" + i);
        }
        assertThat(bystander.interests()).hasSize(1);
        assertThat(application.interests()).isEmpty();
        assertThat(a.learnt())
                .extracting(Route::key)
                .containsExactly(new RouteKey(Name.parse("/video"), ab.faceAt("a").id(), 129));
        assertThat(b.learnt()).extracting(Route::faceId).containsExactly(bc.faceAt("b").id());
        assertThat(a.validations).isEqualTo(1);
        assertThat(c.router.status().pitEntries()).isZero();
    }

    @Test
    void aRouterThatKnowsTheWayPassesTheProducersAnnouncementOn() {
        fetch("/video/0");
        Peer newcomer = b.router.neighbour();
        newcomer.fetch("/video/1");
        assertThat(newcomer.data().get(0).headers().prefixAnnouncement())
                .isEqualTo(b.learnt().get(0).announcement().orElseThrow().data());
        assertThat(bystander.interests()).hasSize(1);
    }

    @Test
    void aNackTakesTheRouteAwayAndTheNextFloodFindsTheNewPlace() {
        fetch("/video/0");
        producer.port().close("moved");
        var d = new LearningRouter(net, "d");
        var bd = net.link("b", "d", ofMillis(5));
        d.serve("/video");

        assertThat(consumer.fetch("/video/1")).containsInstanceOf(Nack.class);
        net.time().settle();
        assertThat(a.learnt()).isEmpty();
        assertThat(b.learnt()).isEmpty();

        fetch("/video/1");
        assertThat(b.learnt()).extracting(Route::faceId).containsExactly(bd.faceAt("b").id());
    }

    @Test
    void dataTooLargeToCarryTheAnnouncementStillReachesTheConsumer() {
        producer.answerAfter(
                ofMillis(1),
                interest ->
                        Data.builder(interest.name()).content(new byte[8700]).sign(Signer.DIGEST));
        fetch("/video/0");
        assertThat(a.learnt()).hasSize(1);
    }

    @Test
    void aLearntRouteLastsTenMinutesAtMost() {
        fetch("/video/0");
        net.advance(ofSeconds(599));
        assertThat(a.learnt()).hasSize(1);
        net.advance(ofSeconds(2));
        assertThat(a.learnt()).isEmpty();
    }

    @Test
    void aFloodOverACycleEndsWithTheData() {
        net.link("a", "c", ofMillis(6));
        producer.answerAfter(ofMillis(100));
        fetch("/video/0");
        assertThat(producer.interests()).hasSize(1);
        assertThat(consumer.nacks()).isEmpty();
    }
}
