package org.waypost.sync.chronosync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncSession;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Sha256;
import org.waypost.rib.RouteTable;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class ChronoSyncWireTest {
    private static final Name PREFIX = Name.parse("/localhop/ndn/nlsr/sync/v=12");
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
                new ChronoSync(router.runtime(), router.faces(), rib)
                        .start(SyncOptions.of(PREFIX).withInitialState(state), updates -> {});
        net.time().settle();
        return session;
    }

    private Map<Name, Long> ask(Name name) throws MalformedPacketException {
        Interest interest =
                peer.interest(name.toString()).canBePrefix(true).mustBeFresh(true).build();
        return Leaves.decode(((Data) peer.fetch(interest).orElseThrow()).content());
    }

    @Test
    void theDigestCoversLeafNamesAndLittleEndianNumbersInOrder() {
        start(Map.of(B, 258L, A, 1L));

        HexFormat hex = HexFormat.of();
        String leaves =
                hex.formatHex(Sha256.of(hex.parseHex("0706080161080100" + "0100000000000000")))
                        + hex.formatHex(
                                Sha256.of(hex.parseHex("0706080162080100" + "0201000000000000")));
        assertThat(peer.interests().get(0).name())
                .isEqualTo(PREFIX.append(NameComponent.generic(Sha256.of(hex.parseHex(leaves)))));
    }

    @Test
    void aLoggedDigestGetsTheChangesAndItsRecoveryTheWholeState() throws MalformedPacketException {
        SyncSession session = start(Map.of(A, 1L));
        NameComponent before = peer.interests().get(0).name().get(-1);
        session.publish(B, 2);

        assertThat(ask(PREFIX.append(before))).isEqualTo(Map.of(B, 2L));
        assertThat(ask(PREFIX.append("recovery").append(before))).isEqualTo(Map.of(A, 1L, B, 2L));
    }

    @Test
    void aPeerThatResetsGetsTheWholeStateBack() throws MalformedPacketException {
        start(Map.of(A, 1L, B, 2L));

        peer.express(PREFIX + "/reset");

        assertThat(ask(PREFIX.append(DigestLog.EMPTY))).isEqualTo(Map.of(A, 1L, B, 2L));
    }

    @Test
    void aStateTooLargeForAPacketIsSentInPartWithItsLatestChange() throws MalformedPacketException {
        Map<Name, Long> state = new HashMap<>();
        new Random(1).longs(2000).forEach(id -> state.put(Name.parse("/" + id), 1L));
        start(state).publish(A, 1);

        assertThat(ask(PREFIX.append(DigestLog.EMPTY))).containsKey(A).hasSizeBetween(300, 1500);
    }

    @Test
    void contentCannotExpandWithoutBoundAndDamageIsRefused() {
        byte[] bomb = Leaves.compress(new byte[SyncMember.MAX_MESSAGE_BYTES + 1]);
        assertThatThrownBy(() -> Leaves.decode(bomb)).hasMessageContaining("expands");

        byte[] sound = Leaves.encode(Map.of(A, 1L, B, 2L));
        for (int length = 0; length < sound.length - 10; length++) {
            byte[] cut = Arrays.copyOf(sound, length);
            assertThatThrownBy(() -> Leaves.decode(cut))
                    .isInstanceOf(MalformedPacketException.class);
        }
    }
}
