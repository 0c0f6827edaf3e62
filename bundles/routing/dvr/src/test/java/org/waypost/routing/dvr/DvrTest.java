package org.waypost.routing.dvr;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.config.ConfigException;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteEvent;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;
import org.waypost.routing.dvr.DvrNetwork.Node;
import org.waypost.routing.fixed.StaticRouting;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualWire;

class DvrTest {
    private final DvrNetwork dvr = new DvrNetwork(1);
    private final VirtualNetwork net = dvr.net;

    private VirtualWire line() throws ConfigException {
        dvr.wire("b", "c");
        VirtualWire first = dvr.wire("a", "b");
        dvr.bootAll();
        return first;
    }

    private static List<Advertisement> listenTo(VirtualWire wire, String speaker) {
        List<Advertisement> heard = new ArrayList<>();
        wire.dropIf(
                frame -> {
                    assertThat(frame).hasSizeLessThanOrEqualTo(1400);
                    try {
                        Optional.of(Advertisement.decode(frame))
                                .filter(update -> update.node().equals(Name.parse(speaker)))
                                .ifPresent(heard::add);
                    } catch (MalformedPacketException e) {
                        throw new AssertionError(e);
                    }
                    return false;
                });
        return heard;
    }

    private static byte[] offer(String prefix) {
        return new Advertisement(Name.parse("/x"), Map.of(Name.parse(prefix), 4L), false).encode(1);
    }

    private static byte[] withDigest(byte[] update) throws MalformedPacketException {
        TlvReader fields = TlvReader.inside(update, Tlv.INTEREST);
        byte[] parameters =
                fields.expect(Tlv.NAME)
                        .expect(Tlv.NONCE)
                        .expect(Tlv.APPLICATION_PARAMETERS)
                        .value();
        return Interest.builder(Advertisement.NAME).parameters(parameters).build().wire();
    }

    @Test
    void theWireFormHasNoDigestAndNoNameWrappers() {
        assertThat(HexFormat.of().formatHex(offer("/p")))
                .isEqualTo(
                        "0534"
                                + "071608036e646e08056c6f63616c08036476720803616476"
                                + "0a0400000001"
                                + "2414d012"
                                + "d103080178"
                                + "d20bd303080170d40400000004");
    }

    @ParameterizedTest
    @CsvSource({"d40107,7", "d4020100,256", "d403000001,-1", "d4080000000000000001,-1", "e00100,0"})
    void aCostHasOneTwoOrFourBytes(String cost, long expected) throws MalformedPacketException {
        TlvWriter update =
                new TlvWriter()
                        .bytes(210, HexFormat.of().parseHex("d303080170" + cost))
                        .flag(241)
                        .flag(209);
        byte[] packet =
                new TlvWriter().name(Advertisement.NAME).bytes(36, update.wrap(208)).wrap(5);

        if (expected < 0) {
            assertThatThrownBy(() -> Advertisement.decode(packet))
                    .isInstanceOf(MalformedPacketException.class);
        } else {
            assertThat(Advertisement.decode(packet).costs())
                    .isEqualTo(expected == 0 ? Map.of() : Map.of(Name.parse("/p"), expected));
        }
    }

    @Test
    void updatesCountWithOrWithoutADigestButOnlyOnNamedFaces() throws Exception {
        line();
        Node a = dvr.node("a");
        Peer stranger = a.router.neighbour();

        a.portTo("b").receive(offer("/bare"));
        a.portTo("b").receive(withDigest(offer("/digested")));
        a.portTo("b").receive(offer("/localhost/nfd"));
        stranger.sendFrame(offer("/evil"));
        stranger.sendFrame(withDigest(offer("/evil")));

        assertThat(a.costs()).isEqualTo(Map.of("/b", 1L, "/c", 2L, "/bare", 5L, "/digested", 5L));
    }

    @Test
    void anApplicationsPrefixIsReachedAtOnceAndWithdrawnWhenItLeaves() throws ConfigException {
        line();
        Peer producer = dvr.node("c").router.peer().answerAfter(Duration.ZERO);
        dvr.node("c").rib.add(Route.of(Name.parse("/video"), producer.face().id(), Origins.APP));
        net.advance(ofMillis(21));
        assertThat(dvr.node("a").router.peer().fetch("/video/1")).containsInstanceOf(Data.class);

        producer.port().close("done");
        net.advance(ofMillis(21));

        assertThat(dvr.node("a").costs()).containsOnlyKeys("/b", "/c");
    }

    @Test
    void periodicUpdatesLeaveOutWhatWasLearnedOnTheFace() throws ConfigException {
        List<Advertisement> heard = listenTo(line(), "/b");

        net.advance(ofSeconds(91));

        assertThat(heard)
                .hasSize(3)
                .allSatisfy(
                        update ->
                                assertThat(update.costs())
                                        .isEqualTo(
                                                Map.of(
                                                        Name.parse("/b"),
                                                        0L,
                                                        Name.parse("/c"),
                                                        1L)));
    }

    @Test
    void routesThroughASilentNeighbourExpireAndAreNoLongerAdvertised() throws ConfigException {
        VirtualWire wire = line();
        net.kill("c");
        net.advance(ofSeconds(88));
        assertThat(dvr.node("a").costs()).containsKey("/c");

        net.advance(ofSeconds(3));
        assertThat(dvr.node("a").costs()).containsOnlyKeys("/b");

        net.advance(ofSeconds(91));
        List<Advertisement> heard = listenTo(wire, "/b");
        net.advance(ofSeconds(30));
        assertThat(heard.get(0).costs()).containsOnlyKeys(Name.parse("/b"));
    }

    @Test
    void withLivenessASilentNeighbourIsGoneWithinASecond() throws ConfigException {
        dvr.liveness = true;
        line();
        net.kill("c");
        net.advance(ofSeconds(1));
        assertThat(dvr.node("a").costs()).containsOnlyKeys("/b");

        dvr.boot("c");
        net.advance(ofSeconds(1));
        assertThat(dvr.node("a").costs()).containsKey("/c");
    }

    @Test
    void aFaceThatGoesDownIsAvoidedAndACountToInfinityEnds() throws ConfigException {
        dvr.wire("a", "c");
        dvr.wire("c", "d");
        line();

        dvr.node("a").portTo("c").setUp(false);
        net.time().settle();
        assertThat(dvr.node("a").nextHop("/d")).isEqualTo("b");

        dvr.node("a").portTo("c").setUp(true);
        net.advance(ofMillis(100));
        assertThat(dvr.node("a").nextHop("/d")).isEqualTo("c");

        dvr.node("c").portTo("d").setUp(false);
        net.advance(ofSeconds(2));
        assertThat(List.of("a", "b", "c"))
                .allSatisfy(name -> assertThat(dvr.node(name).costs()).doesNotContainKey("/d"));
    }

    @Test
    void aLargeTableIsSplit() throws ConfigException {
        List<Advertisement> heard = listenTo(line(), "/b");
        long application = dvr.node("c").router.peer().face().id();

        dvr.node("c")
                .rib
                .apply(
                        IntStream.range(0, 5000)
                                .mapToObj(i -> Route.of(Name.parse("/many/" + i), application, 0))
                                .toList(),
                        List.of());
        net.advance(ofSeconds(2));

        assertThat(dvr.node("a").costs()).hasSize(5002);
        assertThat(heard).hasSizeBetween(70, 120);
    }

    @Test
    void anUpgradeTouchesNoRouteHereOrAtNeighbours() throws ConfigException {
        line();
        Node b = dvr.node("b");
        List<RouteEvent> events = new ArrayList<>();
        List.of("a", "b", "c").forEach(name -> dvr.node(name).rib.onChange(events::add));

        b.manager.withdraw(b.dvr);
        b.router.configuration().remove(b.dvr);
        net.advance(ofSeconds(2));
        b.install();
        net.advance(ofMinutes(3));

        assertThat(events).noneMatch(event -> event.route().origin() == Dvr.ORIGIN);
    }

    @Test
    void staticTakesOverWhenDvrIsDisabledAndNeighboursAreTold(@TempDir Path state)
            throws ConfigException {
        line();
        Node a = dvr.node("a");
        StaticRouting fixed = new StaticRouting(a.router.runtime(), a.router.faces(), a.rib, state);
        a.manager.install(fixed);
        a.router.configuration().add(fixed);
        a.router.configure(
                dvr.configurationOf("a")
                        .replace(
                                "routing {",
                                "routing { static { route { prefix /b\n nexthop virtual://b\n cost 9 } }\n"));
        dvr.node("b").router.serve("/b");
        assertThat(a.rib.routesAt(Name.parse("/b")))
                .extracting(Route::cost)
                .containsExactly(1L, 9L);

        a.manager.disable("dvr");

        assertThat(a.costs()).isEmpty();
        assertThat(a.router.peer().fetch("/b/1")).containsInstanceOf(Data.class);
        net.advance(ofSeconds(6));
        assertThat(dvr.node("c").costs()).containsOnlyKeys("/b");
    }

    @Test
    void withoutItsSectionItIsOff() throws ConfigException {
        VirtualWire wire = line();
        dvr.node("a").router.configure("");
        List<Advertisement> heard = listenTo(wire, "/a");

        net.advance(ofMinutes(2));

        assertThat(heard).isEmpty();
        assertThat(dvr.node("a").rib.routes()).isEmpty();
    }
}
