package org.waypost.strategy.clientcontrol;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.FaceScope;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class ClientControlTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router =
            net.router("r").install(new ClientControlStrategy()).choose("/", "client-control/v=2");
    private final Peer cheap = router.neighbour();
    private final Peer dear = router.neighbour();
    private final Peer client =
            router.peer(
                    spec ->
                            spec.withScope(FaceScope.LOCAL)
                                    .withSettings(spec.settings().withLocalFields(true)));

    @BeforeEach
    void addRoutes() {
        router.route("/a", cheap.face(), 1).route("/a", dear.face(), 2);
    }

    private void expressVia(String name, long faceId) {
        client.send(
                client.interest(name).headers(LinkHeaders.NONE.withNextHopFaceId(faceId)).build());
    }

    @Test
    void theClientChoosesTheFaceWithOrWithoutARoute() {
        expressVia("/a/1", dear.face().id());
        expressVia("/unrouted", dear.face().id());
        expressVia("/a/2", 9999);
        assertThat(dear.interests()).hasSize(2);
        assertThat(cheap.interests()).isEmpty();
    }

    @Test
    void otherInterestsGoAsUnderBestRoute() {
        client.express("/a/1");
        client.express("/a/1");
        assertThat(dear.interests()).isEmpty();
        net.advance(ofMillis(10));
        client.express("/a/1");
        client.express("/unrouted");
        assertThat(cheap.interests()).hasSize(1);
        assertThat(dear.interests()).hasSize(1);
        assertThat(client.nacks()).extracting(Nack::reason).containsExactly(NackReason.NO_ROUTE);
    }

    @Test
    void refusesParameters() {
        assertThatThrownBy(() -> router.choose("/a", "client-control/v=2/a~1"))
                .isInstanceOf(StrategyChoiceException.class)
                .hasMessageContaining("no parameters");
    }
}
