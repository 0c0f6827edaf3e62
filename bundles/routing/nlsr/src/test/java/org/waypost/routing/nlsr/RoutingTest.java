package org.waypost.routing.nlsr;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteEvent;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.testkit.VirtualNetwork;

class RoutingTest {
    @RegisterExtension final LogCapture log = new LogCapture();

    private static NlsrNetwork square() {
        NlsrNetwork net = NlsrNetwork.line("a", "b", "d");
        net.link("a", "c", 20);
        net.link("c", "d", 25);
        return net;
    }

    @Test
    void aConsumerReachesAProducerAcrossASecuredLine() {
        NlsrNetwork net = NlsrNetwork.line("a", "b", "c").start();
        net.node("c").router.serve("/c");

        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("b", 20L));
        assertThat(net.node("a").nextHops("/ndn/c/%C1.Router/r")).isEqualTo(Map.of("b", 20L));
        assertThat(net.node("a").router.peer().fetch("/c/1")).containsInstanceOf(Data.class);
        assertThat(log.text()).isEmpty();
    }

    @Test
    void nextHopsAreRankedAndCutToTheLimit() {
        NlsrNetwork net = square().start();
        assertThat(net.node("a").nextHops("/d")).isEqualTo(Map.of("b", 20L, "c", 45L));

        net.node("a").maxFaces = 1;
        net.node("a").reload();

        assertThat(net.node("a").nextHops("/d")).isEqualTo(Map.of("b", 20L));
    }

    @Test
    void eachOriginOfAPrefixCountsWithItsOwnCost() {
        NlsrNetwork net = NlsrNetwork.line("a", "b", "c");
        net.node("a").advertising = "/any 7";
        net.node("c").advertising = "/any 100";
        net.start();
        assertThat(net.node("b").nextHops("/any")).isEqualTo(Map.of("a", 17L, "c", 110L));

        net.node("c").advertising = "/any 1";
        net.node("c").reload();
        net.node("a").advertising = "";
        net.node("a").reload();
        net.advance(ofSeconds(5));

        assertThat(net.node("b").nextHops("/any")).isEqualTo(Map.of("c", 11L));
    }

    @Test
    void segmentedLsasAndChainsAreRelayedWithTheCacheOff() {
        NlsrNetwork net = NlsrNetwork.line("a", "b", "c", "d", "e");
        net.nodes
                .values()
                .forEach(node -> node.forwarderSettings = "tables {\n cs_max_packets 0\n}");
        net.node("e").advertising = manyPrefixes(2000);
        net.start();
        assertThat(net.node("a").nextHops("/many/1999")).isEqualTo(Map.of("b", 40L));

        net.advance(ofMinutes(29));
        net.node("b").reload();
        net.node("a").start();
        net.advance(ofSeconds(35));

        assertThat(net.node("a").nextHops("/many/1999")).isEqualTo(Map.of("b", 40L));
        assertThat(log.text()).isEmpty();
    }

    @Test
    void moreThanAHundredThousandPrefixesArrive() {
        NlsrNetwork net = new NlsrNetwork(1);
        net.validating = false;
        net.link("a", "b", 10);
        net.node("b").advertising = manyPrefixes(100_001);
        net.start();

        assertThat(net.node("a").rib.routesOf(Origins.NLSR)).hasSizeGreaterThan(100_001);
        assertThat(net.node("a").nextHops("/many/100000")).isEqualTo(Map.of("b", 10L));
    }

    @Test
    void onlyChangedRoutesReachTheRib() {
        NlsrNetwork net = square().start();
        List<RouteEvent> events = new ArrayList<>();
        net.node("a").rib.onChange(events::add);
        long number = net.node("a").numberOf("d", LsaType.NAME);

        net.advance(ofHours(2));
        assertThat(net.node("a").numberOf("d", LsaType.NAME)).isEqualTo(number + 4);
        assertThat(events).isEmpty();

        net.node("d").advertising += "\n/new 0";
        net.node("d").reload();
        net.advance(NlsrNetwork.CONVERGENCE);
        assertThat(events)
                .extracting(event -> event.route().prefix().toString())
                .containsExactly("/new", "/new");
    }

    @Test
    void theLsasOfADeadRouterExpire() {
        NlsrNetwork net = NlsrNetwork.line("a", "b", "c").start();
        net.node("c").kill();

        net.advance(NlsrNetwork.CONVERGENCE);
        assertThat(net.node("a").nextHops("/c")).isEmpty();
        assertThat(net.node("a").status().lsdb()).hasSize(6);

        net.advance(ofHours(1));
        assertThat(net.node("a").status().lsdb()).hasSize(4);
    }

    @Test
    void aSilentNeighbourIsReachedByTheDetour() {
        NlsrNetwork net = square().start();
        net.wire("a", "b").dropEverything();
        net.advance(NlsrNetwork.CONVERGENCE);

        assertThat(net.node("a").nextHops("/ndn/b/%C1.Router/r")).isEqualTo(Map.of("c", 55L));
        assertThat(log.text())
                .contains("Neighbour /ndn/b/%C1.Router/r is inactive: it does not answer hellos");
    }

    @Test
    void aDestroyedFaceIsMadeAgain() {
        NlsrNetwork net = NlsrNetwork.line("a", "b", "c").start();
        Node a = net.node("a");
        a.router.faces().close(a.faceTo("b").id(), "by the operator");
        net.advance(ofMillis(1));
        assertThat(a.status().neighbours().get(0).active()).isFalse();

        net.advance(ofSeconds(2));

        assertThat(a.nextHops("/c")).isEqualTo(Map.of("b", 20L));
        assertThat(a.faceTo("b").settings().persistency()).isEqualTo(Persistency.PERMANENT);
    }

    @Test
    void aFaceThatGoesDownEndsTheAdjacencyAtOnce() {
        NlsrNetwork net = NlsrNetwork.line("a", "b").start();
        Node a = net.node("a");
        FacePort port = a.router.faces().portsOf("virtual").get(0);

        port.setUp(false);
        net.advance(ofMillis(1));
        assertThat(a.status().neighbours().get(0).problem()).isEqualTo("its face is down");

        port.setUp(true);
        net.advance(ofMillis(50));
        assertThat(a.status().neighbours().get(0).active()).isTrue();
    }

    @Test
    void neighboursAndCostsChangeWithoutARestart() {
        NlsrNetwork net = NlsrNetwork.line("a", "b", "c").start();
        net.link("a", "c", 5);
        net.node("a").reload();
        net.advance(ofSeconds(10));
        Face onDemand = net.node("c").faceTo("a");
        assertThat(onDemand.settings().persistency()).isEqualTo(Persistency.ON_DEMAND);
        net.link("b", "c", 30);
        net.node("c").reload();
        net.advance(ofSeconds(45));
        assertThat(onDemand.settings().persistency()).isEqualTo(Persistency.PERMANENT);
        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("b", 40L, "c", 5L));

        net.node("a").neighbours.remove("b");
        net.node("a").reload();
        net.advance(ofSeconds(45));

        assertThat(net.node("a").nextHops("/b")).isEqualTo(Map.of("c", 35L));
        assertThat(net.node("b").nextHops("/a")).isEqualTo(Map.of("c", 35L));
    }

    @Test
    void aNeighbourThatDoesNotResolveIsTriedAgain() {
        NlsrNetwork net = NlsrNetwork.line("a", "b");
        Node a = net.node("a");
        a.uris.put("b", "named://b.example");
        net.start();
        AtomicBoolean resolves = new AtomicBoolean();
        a.router.forwarder().install(new Resolver(resolves));
        net.advance(ofMinutes(2));
        assertThat(a.status().neighbours().get(0).problem())
                .isEqualTo("b.example does not resolve");

        resolves.set(true);
        net.advance(NlsrNetwork.CONVERGENCE);

        assertThat(a.nextHops("/b")).isEqualTo(Map.of("b", 10L));
    }

    @Test
    void hyperbolicRoutesCostAThousandTimesTheDistance() {
        NlsrNetwork net = placed(square(), "on").start();

        assertThat(net.node("a").nextHops("/d")).isEqualTo(Map.of("b", 5000L, "c", 7000L));
        assertThat(net.node("a").status().lsdb())
                .extracting(lsa -> lsa.body().type())
                .doesNotContain(LsaType.ADJACENCY);

        net.wire("a", "b").dropEverything();
        net.advance(NlsrNetwork.CONVERGENCE);
        assertThat(net.node("a").nextHops("/d")).isEqualTo(Map.of("c", 7000L));
    }

    @Test
    void aDryRunOnlyReportsHyperbolicRoutesUntilItIsSwitchedOn() {
        NlsrNetwork net = placed(square(), "dry-run").start();

        assertThat(net.node("a").nextHops("/d")).isEqualTo(Map.of("b", 20L, "c", 45L));
        assertThat(net.node("a").status().table())
                .filteredOn(NlsrStatus.Destination::dryRun)
                .hasSize(3);

        placed(net, "on").node("a").reload();
        assertThat(net.node("a").nextHops("/d")).isEqualTo(Map.of("b", 20L, "c", 45L));
        net.advance(ofSeconds(30));
        assertThat(net.node("a").nextHops("/d")).isEqualTo(Map.of("b", 5000L, "c", 7000L));
    }

    @Test
    void bothFormsAreReadAndTheOtherIsReported() {
        NlsrNetwork net = NlsrNetwork.line("a", "b");
        net.node("b").advertising = "prefix /b";
        net.start();

        assertThat(net.node("a").rib.routesAt(Name.parse("/b")))
                .singleElement()
                .matches(Route::isChildInherit);
        assertThat(net.node("b").rib.routesAt(Name.parse("/a")))
                .singleElement()
                .matches(Route::isCapture);
        assertThat(log.text())
                .contains(
                        "/ndn/b/%C1.Router/r sends Name LSAs in the 24.08 form, and this router in the current form");
    }

    @Test
    void routesOutlastAChangeOfTheSyncPlugin() {
        NlsrNetwork net = NlsrNetwork.line("a", "b", "c").start();
        Node b = net.node("b");
        b.nlsr.removeSyncProtocol(b.sync);
        net.advance(ofSeconds(1));
        assertThat(log.text()).isEmpty();
        net.node("c").advertising += "\n/new 0";
        net.node("c").reload();
        net.advance(ofSeconds(10));
        assertThat(b.nextHops("/c")).isEqualTo(Map.of("c", 10L));
        assertThat(b.nextHops("/new")).isEmpty();
        assertThat(log.text())
                .containsOnlyOnce("The sync protocol " + net.sync.name() + " is not installed");

        b.nlsr.addSyncProtocol(net.sync.factory().apply(b.router, b.rib));
        net.advance(ofSeconds(10));

        assertThat(net.node("a").nextHops("/new")).isEqualTo(Map.of("b", 20L));
    }

    @Test
    void disablingLeavesNoRouteAndEnablingBringsThemBack() {
        NlsrNetwork net = NlsrNetwork.line("a", "b").start();
        Node a = net.node("a");

        a.protocols.disable("nlsr");
        net.advance(ofSeconds(1));
        assertThat(a.rib.routes()).isEmpty();

        a.protocols.enable("nlsr");
        net.advance(ofSeconds(30));
        assertThat(a.nextHops("/b")).isEqualTo(Map.of("b", 10L));
    }

    @Test
    void itRecoversWhenItsOwnFaceIsDestroyed() {
        NlsrNetwork net = NlsrNetwork.line("a", "b").start();
        Node a = net.node("a");
        a.router
                .faces()
                .close(
                        a.rib.routesAt(NlsrNames.LOCAL_MANAGEMENT).get(0).faceId(),
                        "by the operator");

        net.advance(ofHours(2));

        assertThat(net.node("b").nextHops("/a")).isEqualTo(Map.of("a", 10L));
        assertThat(a.nextHops("/b")).isEqualTo(Map.of("b", 10L));
    }

    /** On one line through the centre, where a distance is a sum of radii. */
    private static NlsrNetwork placed(NlsrNetwork net, String state) {
        Map<String, String> places =
                Map.of(
                        "a",
                        "9\n angle 1",
                        "b",
                        "2\n angle 0",
                        "c",
                        "4\n angle 0",
                        "d",
                        "3\n angle " + Math.PI);
        places.forEach(
                (name, place) ->
                        net.node(name).hyperbolic = "state " + state + "\n radius " + place);
        return net;
    }

    private static String manyPrefixes(int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> "/many/" + index + " 0\n")
                .collect(Collectors.joining());
    }

    private record Resolver(AtomicBoolean resolves) implements Transport {
        @Override
        public String name() {
            return "named";
        }

        @Override
        public Set<String> schemes() {
            return Set.of("named");
        }

        @Override
        public List<FaceUri> channels() {
            return List.of();
        }

        @Override
        public CompletableFuture<FaceUri> canonize(FaceUri uri) {
            return resolves.get()
                    ? CompletableFuture.completedFuture(VirtualNetwork.addressOf("b"))
                    : CompletableFuture.failedFuture(
                            new FaceException(
                                    FaceException.Kind.UNREACHABLE,
                                    uri.host() + " does not resolve"));
        }
    }

    @Test
    void noRouterCanDrawAwayTheProtocolsOwnInterests() {
        NlsrNetwork line = NlsrNetwork.line("a", "b", "c");
        List<String> reserved =
                List.of("/localhop/ndn/nlsr/LSA/a", NlsrNetwork.routerName("a") + "/nlsr/INFO");
        line.node("c").advertising = "/c 0\n" + String.join(" 0\n", reserved) + " 0";
        line.start();

        assertThat(line.node("a").nextHops("/c")).containsOnlyKeys("b");
        reserved.forEach(prefix -> assertThat(line.node("a").nextHops(prefix)).isEmpty());
    }
}
