package org.waypost.itests.sync;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.api.sync.SyncSession;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.packet.Name;
import org.waypost.sync.chronosync.ChronoSync;
import org.waypost.sync.psync.PSync;
import org.waypost.sync.svs.Svs;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualRouter;

/** What every sync protocol must do, with its own delays and without. */
class SyncContractTest {
    private static final Duration LINK_DELAY = ofMillis(10);

    enum Protocol {
        PSYNC,
        CHRONOSYNC,
        SVS;

        SyncProtocol on(VirtualRouter router, Rib rib) {
            return switch (this) {
                case PSYNC -> new PSync(router.runtime(), router.faces(), rib);
                case CHRONOSYNC -> new ChronoSync(router.runtime(), router.faces(), rib);
                case SVS -> new Svs(router.runtime(), router.faces(), rib);
            };
        }
    }

    static Stream<Object[]> modes() {
        return Stream.of(Protocol.values())
                .flatMap(each -> Stream.of(new Object[] {each, true}, new Object[] {each, false}));
    }

    static Protocol[] protocols() {
        return Protocol.values();
    }

    private static Name item(int member) {
        return Name.parse(
                "/localhop/ndn/nlsr/LSA/site" + member + "/%C1.Router/r" + member + "/NAME");
    }

    @ParameterizedTest
    @MethodSource("modes")
    void aNumberCrossesALineAndIsReportedOnce(Protocol protocol, boolean eager) {
        Group group = new Group(protocol, eager, 1).line(5, LINK_DELAY);
        group.net.advance(ofSeconds(5));

        group.member(0).session.publish(item(0), 7);
        group.member(0).session.publish(item(0), 6);
        group.net.advance(ofSeconds(70));

        long upstream = group.links.get(3).faceAt("4").id();
        assertThat(group.member(4).heard)
                .containsExactly(new SyncUpdate(item(0), 7, OptionalLong.of(upstream)));
        assertThat(group.member(0).heard).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void eagerMembersPassOnSuccessiveNumbersAtTheSpeedOfTheLinks(Protocol protocol) {
        Group group = new Group(protocol, true, 2).line(8, LINK_DELAY);
        group.net.advance(ofSeconds(10));

        for (int number = 1; number <= 4; number++) {
            group.member(number % 2 * 7).session.publish(item(number % 2), number);
            assertThat(group.agreesWithin(ofMillis(200))).as("number %d", number).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("modes")
    void aPartitionHealsAndTrafficReturnsToIdle(Protocol protocol, boolean eager) {
        Group group = new Group(protocol, eager, 3).line(6, LINK_DELAY);
        group.links.get(2).dropEverything();
        for (int i = 0; i < 300; i++) {
            group.member(i % 6).session.publish(item(i), 1 + i % 3);
        }
        group.net.advance(ofSeconds(100));
        assertThat(group.member(0).session.state()).hasSize(150);

        group.links.get(2).restore();

        assertThat(group.agreesWithin(ofSeconds(100))).isTrue();
        assertThat(group.member(0).session.state()).hasSize(300);
        group.net.advance(ofSeconds(70));
        int[] frames = {0};
        group.links.get(2).dropIf(frame -> ++frames[0] < 0);
        group.net.advance(ofMinutes(5));
        // SVS sends 300 names in three Interests, and those of each member cross each link.
        assertThat(frames[0]).isBetween(10, protocol == Protocol.SVS ? 220 : 20);
    }

    @ParameterizedTest
    @MethodSource("modes")
    void aMemberThatHasLostItsNumberLearnsItFromItsPeers(Protocol protocol, boolean eager) {
        Group group = new Group(protocol, eager, 4).line(3, LINK_DELAY);
        group.member(0).session.publish(item(0), 500);
        group.net.advance(ofSeconds(10));

        group.member(0).restart(Map.of(item(0), 1L));

        assertThat(group.agreesWithin(ofSeconds(3))).isTrue();
        assertThat(group.member(0).heard).extracting(SyncUpdate::number).containsExactly(500L);
    }

    @ParameterizedTest
    @MethodSource("modes")
    void aSuccessorGoesOnFromItsPredecessorsState(Protocol protocol, boolean eager) {
        Group group = new Group(protocol, eager, 5).line(2, LINK_DELAY);
        group.member(1).session.publish(item(1), -1L);
        group.net.advance(ofSeconds(10));
        SyncSession old = group.member(0).session;

        group.member(0).restart(old.state());
        old.publish(item(9), 1);
        group.member(0).session.publish(item(0), 1);

        assertThat(group.agreesWithin(ofSeconds(3))).isTrue();
        assertThat(group.member(1).session.state()).isEqualTo(Map.of(item(0), 1L, item(1), -1L));
        assertThat(group.member(0).heard).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aMemberComesBackWhenItsFaceIsDestroyed(Protocol protocol) {
        Group group = new Group(protocol, true, 6).line(2, LINK_DELAY);
        FaceTable faces = group.net.router("1").faces();
        faces.list().stream()
                .filter(face -> face.remoteUri().scheme().equals("internal"))
                .forEach(face -> faces.close(face.id(), "by an operator"));

        group.member(0).session.publish(item(0), 1);

        assertThat(group.agreesWithin(ofSeconds(3))).isTrue();
    }

    @ParameterizedTest
    @MethodSource("modes")
    void randomGroupsAgreeDespiteLossAndRestarts(Protocol protocol, boolean eager) {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            Group group = new Group(protocol, eager, seed).mesh(10, random);
            if (seed % 2 == 0) {
                group.disableCaches();
            }
            group.links.forEach(link -> link.dropAtRandom(0.05));
            Map<Name, Long> published = new HashMap<>();
            for (int step = 0; step < 40; step++) {
                int id = random.nextInt(10);
                long number = published.merge(item(id), 1L + random.nextInt(30), Long::sum);
                if (random.nextInt(10) == 0) {
                    group.member(id).restart(Map.of());
                }
                group.member(id).session.publish(item(id), number);
                group.net.advance(ofMillis(random.nextInt(200)));
            }

            assertThat(group.agreesWithin(ofSeconds(eager ? 10 : 130)))
                    .as("seed %d", seed)
                    .isTrue();
            assertThat(group.member(0).session.state()).isEqualTo(published);
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aBusyEagerMemberDoesNotFloodItsNeighbour(Protocol protocol) {
        Group group = new Group(protocol, true, 7);
        Peer neighbour = group.net.router("0").neighbour();
        group.member(0).routeTo(neighbour.face());

        for (int number = 1; number <= 2000; number++) {
            group.member(0).session.publish(item(0), number);
            group.net.advance(ofMillis(5));
        }

        assertThat(neighbour.interests()).hasSizeBetween(50, 115);
    }
}
