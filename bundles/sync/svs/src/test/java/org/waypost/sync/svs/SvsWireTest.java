package org.waypost.sync.svs;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncSession;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class SvsWireTest {
    private static final Name PREFIX = Name.parse("/ndn/nlsr/sync/v=12");
    private static final Name A = Name.parse("/a");
    private static final Name B = Name.parse("/b");

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final Peer peer = router.neighbour();

    private SyncSession start(Map<Name, Long> state) {
        Rib rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        router.install(new MulticastFactory()).choose(PREFIX.toString(), "multicast");
        rib.add(Route.of(PREFIX, peer.face().id(), Origins.NLSR));
        SyncSession session =
                new Svs(router.runtime(), router.faces(), rib)
                        .start(SyncOptions.of(PREFIX).withInitialState(state), updates -> {});
        net.advance(ofSeconds(1));
        return session;
    }

    private void hear(byte[] parameters) {
        peer.send(
                peer.interest(PREFIX + "/v=2")
                        .lifetime(ofMillis(1))
                        .parameters(parameters)
                        .build());
    }

    @Test
    void theVectorIsInCanonicalOrderInAnInterestOfOneMillisecond() {
        start(Map.of(B, 300L, A, 1L));

        Interest sent = peer.interests().get(0);
        assertThat(sent.name().prefix(-1)).hasToString(PREFIX + "/v=2");
        assertThat(sent.lifetimeMillis()).isOne();
        assertThat(HexFormat.of().formatHex(sent.parameters().orElseThrow()))
                .isEqualTo("c915" + "ca080703080161cc0101" + "ca090703080162cc02012c");
    }

    @Test
    void anOldVectorIsRepairedUnlessAnotherMemberDoesItFirst() {
        start(Map.of(A, 2L));
        peer.clear();

        hear(StateVector.encode(Map.of(A, 1L)));
        hear(StateVector.encode(Map.of(A, 2L)));
        net.advance(ofSeconds(1));
        assertThat(peer.interests()).isEmpty();

        hear(StateVector.encode(Map.of(A, 1L)));
        net.advance(ofMillis(500));
        assertThat(peer.interests()).hasSize(1);
    }

    @Test
    void aMalformedVectorChangesNothing() {
        SyncSession session = start(Map.of());

        hear(HexFormat.of().parseHex("c90c" + "ca080703080161cc0101" + "ca00"));
        hear(HexFormat.of().parseHex("d30100"));
        peer.express(PREFIX.toString());

        assertThat(session.state()).isEmpty();
    }
}
