package org.waypost.routing.fixed;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteEvent;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class StaticRoutingTest {
    private static final String VIDEO_VIA_B =
            "routing { static { route { prefix /video\n nexthop virtual://b\n cost 5\n mtu 1300 } } }";

    @TempDir Path state;
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private VirtualRouter router;
    private Rib rib;
    private Protocols manager;
    private StaticRouting protocol;

    /** Reaches {@code late://name} as {@code virtual://name}, once it is installed. */
    private record LateTransport() implements Transport {
        @Override
        public String name() {
            return "late";
        }

        @Override
        public Set<String> schemes() {
            return Set.of("late");
        }

        @Override
        public List<FaceUri> channels() {
            return List.of();
        }

        @Override
        public CompletableFuture<FaceUri> canonize(FaceUri uri) {
            return CompletableFuture.completedFuture(VirtualNetwork.addressOf(uri.host()));
        }
    }

    private void boot(String configuration) throws ConfigException {
        router = net.restart("a");
        rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        manager = new Protocols(router.runtime(), rib);
        install();
        router.configure(configuration);
    }

    private void install() throws ConfigException {
        protocol = new StaticRouting(router.runtime(), router.faces(), rib, state);
        manager.install(protocol);
        router.configuration().add(protocol);
        net.time().settle();
    }

    private Face dial(String peer) {
        FaceSettings settings =
                FaceSettings.of(Persistency.PERSISTENT).withReliability(true).withLiveness(true);
        return net.time()
                .await(
                        router.faces()
                                .connect(
                                        new FaceRequest(
                                                VirtualNetwork.addressOf(peer),
                                                Optional.empty(),
                                                settings)));
    }

    private Route addByHand(String prefix, Face face) {
        Route route = Route.of(Name.parse(prefix), face.id(), Origins.STATIC).withCost(7);
        rib.add(route);
        return route;
    }

    private List<String> routes() {
        return rib.routes().stream()
                .map(
                        route ->
                                route.prefix()
                                        + " "
                                        + faceOf(route).remoteUri().host()
                                        + " "
                                        + route.cost())
                .toList();
    }

    private Face faceOf(Route route) {
        return router.faces().find(route.faceId()).orElseThrow();
    }

    private Report save(boolean prune) {
        Invocation call =
                new Invocation() {
                    @Override
                    public <T> Optional<T> find(Parameter<T> flag) {
                        return Optional.of("on").filter(on -> prune).map(flag.type().parser());
                    }

                    @Override
                    public void progress(Report report) {}

                    @Override
                    public void onInterrupt(Runnable action) {}
                };
        try {
            return net.time().await(protocol.commands().get(1).action().apply(call));
        } finally {
            net.time().settle();
        }
    }

    @Test
    void aConfiguredRouteCarriesTrafficAndComesBackWithItsFace() throws ConfigException {
        net.wire("a", "b", ofMillis(5));
        net.router("b").serve("/video");
        boot(VIDEO_VIA_B);
        Face first = faceOf(rib.routes().get(0));
        assertThat(first.settings().persistency()).isEqualTo(Persistency.PERMANENT);
        assertThat(first.mtu()).hasValue(1300);

        router.faces().close(first.id(), "by an operator");
        net.advance(ofSeconds(1));

        assertThat(routes()).containsExactly("/video b 5");
        assertThat(router.peer().fetch("/video/1")).containsInstanceOf(Data.class);
    }

    @Test
    void anAddressThatCannotBeReachedYetIsRetried() throws ConfigException {
        boot(VIDEO_VIA_B.replace("virtual", "late"));
        net.advance(ofMinutes(5));
        assertThat(routes()).isEmpty();

        router.forwarder().install(new LateTransport());
        net.advance(ofSeconds(10));

        assertThat(routes()).containsExactly("/video b 5");
    }

    @Test
    void aFaceWithLivenessGoesDownAndKeepsItsRoute() throws ConfigException {
        boot(
                "routing { static { route { prefix /video\n nexthop virtual://gone\n liveness yes } } }");
        net.advance(ofSeconds(5));

        assertThat(faceOf(rib.routes().get(0)).isUp()).isFalse();
    }

    @Test
    void aFaceThatExistsIsTakenOver() throws ConfigException {
        boot("");
        assertThat(manager.list().get(0).state()).isEqualTo(ProtocolStatus.State.NOT_CONFIGURED);
        Face face = dial("b");

        router.configure("routing { static { face { remote virtual://b } } }");

        assertThat(face.settings().persistency()).isEqualTo(Persistency.PERMANENT);
        assertThat(face.settings().reliability()).isTrue();
        assertThat(face.livenessTimeout()).isPresent();
    }

    @Test
    void aReloadChangesRoutesInPlaceAndClosesFacesThatNothingUses() throws ConfigException {
        boot(VIDEO_VIA_B);
        Face face = faceOf(rib.routes().get(0));
        List<RouteEvent.Kind> events = new ArrayList<>();
        rib.onChange(event -> events.add(event.kind()));

        router.configure(VIDEO_VIA_B.replace("cost 5", "cost 6").replace("1300", "1200"));
        assertThat(events).containsExactly(RouteEvent.Kind.UPDATED);
        assertThat(face.mtu()).hasValue(1200);

        router.configure(VIDEO_VIA_B.replace("//b", "//c"));
        assertThat(routes()).containsExactly("/video c 5");
        assertThat(face.isClosed()).isTrue();
    }

    @Test
    void mistakesAreReportedTogether() throws ConfigException {
        boot(VIDEO_VIA_B);

        assertThatThrownBy(
                        () ->
                                router.configure(
                                        "routing { static { route { prefix video\n cots 1 }\n face { remote b } } }"))
                .hasMessageContainingAll(
                        "starts with a slash", "nexthop is missing", "cots", "not a face URI");
        assertThat(routes()).containsExactly("/video b 5");
    }

    @Test
    void anUpgradeTouchesNoRoute() throws ConfigException {
        boot(VIDEO_VIA_B);
        addByHand("/mail", dial("c"));
        save(false);
        List<RouteEvent> events = new ArrayList<>();
        rib.onChange(events::add);

        manager.withdraw(protocol);
        router.configuration().remove(protocol);
        net.advance(ofSeconds(3));
        install();
        assertThat(manager.list().get(0).staleRoutes()).isZero();
        net.advance(ofMinutes(2));

        assertThat(events).isEmpty();
    }

    @Test
    void disablingLeavesUnsavedRoutesThatWereAddedByHand() throws ConfigException {
        boot(VIDEO_VIA_B);
        Face face = dial("c");
        addByHand("/saved", face);
        save(false);
        addByHand("/mail", face);

        manager.disable("static");
        assertThat(routes()).containsExactly("/mail c 7");

        manager.enable("static");
        net.time().settle();
        assertThat(routes()).containsExactly("/mail c 7", "/saved c 7", "/video b 5");
    }

    @Test
    void savedRoutesAreBackAfterARestartAndRemovedOnesAreNot() throws ConfigException {
        boot(VIDEO_VIA_B);
        Face face = dial("c");
        addByHand("/a%20b/v=3", face);
        Route doomed = addByHand("/doomed", face);
        rib.add(Route.of(Name.parse("/brief"), face.id(), Origins.STATIC).withExpiry(ofMinutes(1)));
        assertThat(((Report.Sentence) save(false)).fields().asMap())
                .contains(entry("saved", 2), entry("skipped", 1));
        rib.remove(doomed.key());
        save(false);

        boot("");

        assertThat(routes()).containsExactly("/a%20b/v=3 c 7");
        assertThat(faceOf(rib.routes().get(0)).settings().reliability()).isTrue();
        assertThat(faceOf(rib.routes().get(0)).settings().liveness()).isTrue();
    }

    @Test
    void aSavedRouteWithoutAFaceIsKeptUntilPruned() throws Exception {
        Path file = state.resolve("saved-routes");
        Files.writeString(
                file, "\uFEFFwaypost-routes 1\r\n/far late://b - 1 1 - off off\r\nend\r\n");
        boot("");

        save(false);
        assertThat(file).content().contains("/far late://b - 1 1 - off off");

        save(true);
        assertThat(file).content().doesNotContain("/far");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "waypost-routes 2\nend\n",
                "waypost-routes 1\n/a virtual://b - 1 1 - off off\n",
                "waypost-routes 1\n/a virtual://b - one 1 - off off\nend\n"
            })
    void aDamagedFileIsReportedAndNotOverwritten(String text) throws Exception {
        Path file = Files.writeString(state.resolve("saved-routes"), text);
        boot(VIDEO_VIA_B);

        assertThat(routes()).containsExactly("/video b 5");
        assertThat(manager.list().get(0).details().get("problem")).contains(file.toString());
        assertThatThrownBy(() -> save(false)).hasMessageContaining("left as it is");
        assertThat(file).hasContent(text);
    }

    @Test
    void aFullDiskIsNamedAndLosesNothing() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
        boot("");
        Face face = dial("c");
        addByHand("/first", face);
        save(false);
        addByHand("/second", face);
        Files.createSymbolicLink(state.resolve("saved-routes.new"), Path.of("/dev/full"));

        assertThatThrownBy(() -> save(false)).hasMessageContaining("No space left");

        boot("");
        assertThat(routes()).containsExactly("/first c 7");
    }
}
