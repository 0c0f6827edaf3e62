package org.waypost.sync.psync;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncSession;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.client.FetchedObject;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.rib.RouteTable;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** The hexadecimal tables and content were recorded from NLSR with PSync 0.5.0. */
class PSyncWireTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Name PREFIX = Name.parse("/localhop/ndn/nlsr/sync/v=12");
    private static final String TABLE_OF_A =
            "78da636018055800a34475fa42c3338fed468362340c47c12818a8f40f00e6260b2f";
    private static final String TABLE_OF_B =
            "78da6360a02b603c5ca579f6dff7f7271946c1281805a3f96234fcf102000ef011a4";
    private static final String TABLE_OF_SIX =
            "78da6360a02b603c5ca579f6dff7f727293567f1f5ddbfcabeb48793a377fd226ed35e5bf535f8d44854a72f343cf3d80ec4b696be52b15866295ef51ef9515ec78ae56c184601b6302435fc6911ef831930fd48fcbb35f6b557ea681a1b10c0bc816ff9ffd9334222c9489fb8d224aef44f12000071733de1";
    private static final String CONTENT_OF_A =
            "78da6b306537e6e0c8c94f4eccc9c82fe060ce4bc9e360c9cb292ee260f60976e4604ce4e038a817945f5a925ac4c158c4c1e2e7e8ebcac1c80800a1120def";
    private static final String CONTENT_OF_B =
            "78da6b306537e6e0c8c94f4eccc9c82fe060ce4bc9e360c9cb292ee260f60976e4604ce2e038a817945f5a925ac4c158c4c1e2e7e8ebcac1c80800a1290df0";

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("a");
    private final Peer peer = router.neighbour();
    private final List<SyncUpdate> heard = new ArrayList<>();

    private static Name lsa(String site, String type) {
        return Name.parse("/localhop/ndn/nlsr/LSA/" + site + "/%C1.Router/r/" + type);
    }

    private static Name named(byte[] table, long total) {
        return PREFIX.append(NameComponent.generic(table))
                .append(NameComponent.number(NameComponent.GENERIC, total));
    }

    private SyncSession start(Map<Name, Long> state) {
        Rib rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        router.install(new MulticastFactory()).choose(PREFIX.toString(), "multicast");
        rib.add(Route.of(PREFIX, peer.face().id(), Origins.NLSR));
        SyncSession session =
                new PSync(router.runtime(), router.faces(), rib)
                        .start(SyncOptions.of(PREFIX).withInitialState(state), heard::addAll);
        net.time().settle();
        return session;
    }

    private void ask(Name name) {
        peer.send(peer.interest(name.toString()).canBePrefix(true).mustBeFresh(true).build());
    }

    private void answer(byte[] content) {
        Name asked = peer.interests().get(peer.interests().size() - 1).name();
        peer.send(
                Data.builder(
                                asked.append(NameComponent.version(1))
                                        .append(NameComponent.segment(0)))
                        .finalBlockId(NameComponent.segment(0))
                        .content(content)
                        .sign(Signer.DIGEST));
    }

    @Test
    void keysAndTheEmptyTableAreThoseOfPSync() {
        assertThat(Iblt.keyOf(Name.parse("/test/memphis"), 1)).isEqualTo(0x5C5BF267);
        assertThat(Murmur3.hash(11, 0x5C5BF267)).isEqualTo(0x4224EE6C);
        assertThat(HEX.formatHex(Zlib.compress(new Iblt().encode())))
                .isEqualTo("78da63601805a360148c82513018010005a00001");
    }

    @Test
    void theInterestIsTheRecordedOne() {
        Map<Name, Long> state = new HashMap<>();
        for (String site : List.of("a", "b", "c")) {
            state.put(lsa(site, "NAME"), 1L);
            state.put(lsa(site, "ADJACENCY"), 1L);
        }
        start(state);

        Interest sent = peer.interests().get(0);
        assertThat(sent.wire())
                .isEqualTo(
                        Interest.builder(named(HEX.parseHex(TABLE_OF_SIX), 6))
                                .canBePrefix(true)
                                .mustBeFresh(true)
                                .nonce(sent.nonce())
                                .lifetime(ofSeconds(60))
                                .build()
                                .wire());
    }

    @Test
    void theRecordedFirstExchangeIsRepeated() {
        start(Map.of(lsa("a", "NAME"), 1L));
        assertThat(peer.interests().get(0).name()).isEqualTo(named(HEX.parseHex(TABLE_OF_A), 1));

        ask(named(HEX.parseHex(TABLE_OF_B), 1));
        answer(HEX.parseHex(CONTENT_OF_B));

        Data reply = peer.data().get(0);
        assertThat(HEX.formatHex(reply.content())).isEqualTo(CONTENT_OF_A);
        assertThat(reply.freshnessMillis()).isEqualTo(1000);
        assertThat(reply.finalBlockId()).contains(NameComponent.segment(0));
        assertThat(heard).extracting(SyncUpdate::prefix).containsExactly(lsa("b", "NAME"));
    }

    @Test
    void aPeerFarBehindGetsTheWholeStateInSegments() throws MalformedPacketException {
        Map<Name, Long> state = new HashMap<>();
        for (int i = 0; i < 18_000; i++) {
            state.put(lsa("site" + i, "NAME"), 1L + i % 50);
        }
        start(state);

        ask(named(HEX.parseHex(TABLE_OF_B), 1));
        Data first = peer.data().get(0);
        long last = first.finalBlockId().orElseThrow().asSegment().orElseThrow();
        for (long segment = 1; segment <= last; segment++) {
            net.advance(ofMillis(300));
            peer.express(first.name().prefix(-1).append(NameComponent.segment(segment)).toString());
        }

        assertThat(first.content()).hasSize(4400);
        assertThat(first.freshnessMillis()).isEqualTo(10);
        assertThat(SyncContent.decode(new FetchedObject(PREFIX, peer.data()).content()))
                .isEqualTo(state);
    }

    @Test
    void badTablesGetNoReply() {
        start(Map.of(lsa("a", "NAME"), 1L));

        ask(named(new byte[] {1, 2, 3}, 0));
        ask(named(Zlib.compress(new byte[Iblt.BYTES - 12]), 0));
        ask(named(Zlib.compress(new byte[1 << 20]), 0));
        ask(PREFIX.append(NameComponent.generic(HEX.parseHex(TABLE_OF_B))).append("three"));
        ask(PREFIX);

        assertThat(peer.data()).isEmpty();
    }

    @Test
    void aTableWithAKeyInOnlyOneOfItsCellsIsUndecodable() throws MalformedPacketException {
        ByteBuffer forged = ByteBuffer.allocate(Iblt.BYTES);
        forged.position(2 * 12).putInt(1).putInt(0x5C5BF267).putInt(0x4224EE6C);

        assertThat(new Iblt().minus(Iblt.decode(forged.array())).complete()).isFalse();
    }

    @Test
    void contentCannotExpandWithoutBound() {
        byte[] packed = Zlib.compress(new byte[SyncMember.MAX_MESSAGE_BYTES + 1]);

        assertThatThrownBy(() -> SyncContent.decode(packed)).hasMessageContaining("expands");
    }

    @Test
    void namesPastTheLimitAreIgnoredButKnownAndOwnOnesGoOn() {
        Map<Name, Long> state = new HashMap<>();
        IntStream.range(0, SyncMember.MAX_NAMES).forEach(i -> state.put(Name.parse("/" + i), 1L));
        SyncSession session = start(state);

        answer(SyncContent.encode(Map.of(Name.parse("/new"), 1L, Name.parse("/5"), 2L)));
        session.publish(Name.parse("/own"), 1);

        assertThat(heard).extracting(SyncUpdate::prefix).containsExactly(Name.parse("/5"));
        assertThat(session.state()).containsKey(Name.parse("/own"));
    }

    @Test
    void aPeerThatAnswersWithoutNewsIsAskedLessAndLess() {
        start(Map.of());
        for (int step = 0; step < 1200; step++) {
            answer(new byte[] {9});
            net.advance(ofMillis(100));
        }

        assertThat(peer.interests()).hasSizeBetween(5, 20);
    }
}
