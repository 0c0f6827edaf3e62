package org.waypost.rib;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.api.table.FibChange;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class RouteTableTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final RecordingFib fib = new RecordingFib(router.fib());
    private final RouteTable rib = new RouteTable(router.runtime(), router.faces(), fib);
    private final long f1 = router.neighbour().face().id();
    private final long f2 = router.neighbour().face().id();
    private final long f3 = router.neighbour().face().id();
    private final long f4 = router.neighbour().face().id();

    private static Route route(String prefix, long face, long flags, long cost) {
        return Route.of(Name.parse(prefix), face, Origins.STATIC).withFlags(flags).withCost(cost);
    }

    private Map<Long, Long> hops(String prefix) {
        return fib.contents().getOrDefault(Name.parse(prefix), Map.of());
    }

    @Test
    void givesTheNextHopsOfTheGuidesExampleInAnyOrderOfRegistration() {
        var routes =
                new ArrayList<>(
                        List.of(
                                route("/", f1, 1, 75),
                                route("/a", f2, 0, 50),
                                route("/a/b", f1, 0, 65),
                                route("/b", f1, 1, 100),
                                route("/b/c", f3, 3, 40),
                                route("/b/c/e", f1, 0, 15),
                                route("/b/d", f4, 0, 30)));
        for (int seed = 0; seed < 20; seed++) {
            Collections.shuffle(routes, new Random(seed));
            routes.forEach(rib::add);

            assertThat(hops("/")).isEqualTo(Map.of(f1, 75L));
            assertThat(hops("/a")).isEqualTo(Map.of(f2, 50L, f1, 75L));
            assertThat(hops("/a/b")).isEqualTo(Map.of(f1, 65L));
            assertThat(hops("/b")).isEqualTo(Map.of(f1, 100L));
            assertThat(hops("/b/c")).isEqualTo(Map.of(f3, 40L));
            assertThat(hops("/b/c/e")).isEqualTo(Map.of(f1, 15L, f3, 40L));
            assertThat(hops("/b/d")).isEqualTo(Map.of(f4, 30L, f1, 100L));

            routes.forEach(route -> rib.remove(route.key()));
            assertThat(fib.contents()).isEmpty();
        }
    }

    @Test
    void theCheapestOriginSetsTheCostAndCostsAreUnsigned() {
        rib.add(route("/a", f1, 1, -1));
        rib.add(Route.of(Name.parse("/a"), f1, Origins.NLSR).withCost(9));
        assertThat(hops("/a")).isEqualTo(Map.of(f1, 9L));

        rib.flush(Origins.NLSR);
        assertThat(hops("/a")).isEqualTo(Map.of(f1, -1L));
    }

    @Test
    void aRouteExpiresUnlessItIsRenewed() {
        Route route = route("/a", f1, 1, 0).withExpiry(ofSeconds(10));
        rib.add(route);
        net.advance(ofSeconds(7));
        assertThat(rib.find(route.key()).orElseThrow().expiresIn()).contains(ofSeconds(3));

        rib.add(route);
        net.advance(ofSeconds(9));
        assertThat(hops("/a")).containsKey(f1);
        net.advance(ofSeconds(1));
        assertThat(rib.routes()).isEmpty();
        assertThat(fib.contents()).isEmpty();
    }

    @Test
    void aRouteWithNoTimeLeftRemovesItsPredecessorAndOneWithoutAFaceIsNotKept() {
        rib.add(route("/a", f1, 1, 0));
        rib.add(route("/a", f1, 1, 0).withExpiry(Duration.ZERO));
        rib.add(route("/b", 9999, 1, 0));
        assertThat(rib.routes()).isEmpty();
    }

    @Test
    void aClosedFaceTakesItsRoutesAndItsCaptureWithIt() {
        rib.apply(
                List.of(route("/", f1, 1, 5), route("/a", f2, 2, 1), route("/a", f3, 0, 2)),
                List.of());
        router.faces().close(f2, "test");
        net.time().settle();

        assertThat(rib.routes()).extracting(Route::faceId).containsExactly(f1, f3);
        assertThat(hops("/a")).isEqualTo(Map.of(f1, 5L, f3, 2L));
    }

    @Test
    void nextHopsThatWereAddedByHandStay() {
        router.fib().apply(FibChange.add(Name.parse("/a"), f4, 7));
        rib.add(route("/a", f1, 2, 0));
        rib.flush(Origins.STATIC);
        assertThat(hops("/a")).isEqualTo(Map.of(f4, 7L));
    }

    @Test
    void replacingAHundredThousandRoutesSendsOnlyTheDifference() {
        var routes = new ArrayList<Route>();
        for (int i = 0; i < 100_000; i++) {
            routes.add(route("/net/" + i, f1, 2, 1));
            rib.add(routes.get(i));
        }
        assertThat(fib.changes).hasSize(100_000);
        fib.changes.clear();

        routes.set(7, route("/net/7", f2, 2, 1));
        rib.replace(Origins.STATIC, routes);
        rib.add(Route.of(Name.ROOT, f3, Origins.APP));

        assertThat(fib.changes)
                .containsExactly(
                        new FibChange(Name.parse("/net/7"), Map.of(f2, 1L), Set.of(f1)),
                        FibChange.add(Name.ROOT, f3, 0));
        router.faces().close(f1, "test");
        net.time().settle();
        assertThat(rib.routes()).hasSize(2);
    }

    @Test
    void aChangePastTheLimitChangesNothing() {
        var small = new RouteTable(router.runtime(), router.faces(), fib, 2, 1 << 20);
        small.apply(List.of(route("/a", f1, 1, 0), route("/b", f1, 1, 0)), List.of());

        assertThatThrownBy(
                        () ->
                                small.apply(
                                        List.of(route("/a", f1, 1, 5), route("/c", f1, 1, 0)),
                                        List.of()))
                .isInstanceOf(RibFullException.class);
        assertThat(hops("/a")).isEqualTo(Map.of(f1, 0L));
        small.replace(Origins.STATIC, List.of(route("/c", f1, 1, 0), route("/d", f1, 1, 0)));
        assertThat(fib.contents()).containsOnlyKeys(Name.parse("/c"), Name.parse("/d"));
    }

    @Test
    void aFaceThatReachesTheNumberOfRoutesLeavesRoomForOthers() {
        var small = new RouteTable(router.runtime(), router.faces(), fib, 80, 1 << 20);
        IntStream.range(0, 80).forEach(i -> small.add(route("/" + i, f1, 1, 0)));
        assertThatThrownBy(() -> small.add(route("/more", f1, 1, 0)))
                .isInstanceOf(RibFullException.class);

        IntStream.range(0, 10).forEach(i -> small.add(route("/" + i, f2, 1, 0)));
        assertThatThrownBy(() -> small.add(route("/more", f2, 1, 0)))
                .isInstanceOf(RibFullException.class);
        small.add(route("/0", f1, 1, 7));
        assertThat(hops("/0")).isEqualTo(Map.of(f1, 7L, f2, 0L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/b/c/d/e/f/g/h/i/j/k/l/m/n/o/p/q/r/s/t/u/v/w/x/y/z"})
    void aFaceThatFillsTheMemoryLeavesRoomForOthersAndGivesItAllBack(String tail) {
        var small = new RouteTable(router.runtime(), router.faces(), fib, 1_000_000, 1 << 20);
        int held = fill(small, f1, tail);
        assertThat(held).isBetween(tail.isEmpty() ? 1000 : 100, tail.isEmpty() ? 2000 : 200);

        small.add(route("/other", f2, 1, 0));
        small.add(route("/0" + tail, f1, 1, 7));
        assertThat(hops("/0" + tail)).isEqualTo(Map.of(f1, 7L));

        small.flush(Origins.STATIC);
        assertThat(fill(small, f1, tail)).isEqualTo(held);
    }

    @Test
    void aFaceWithManyRoutesGivesThemUpInSlicesWithOtherWorkBetween() {
        rib.apply(
                IntStream.range(0, 2000).mapToObj(i -> route("/a/" + i, f1, 1, 0)).toList(),
                List.of());
        rib.add(route("/a", f2, 1, 3));
        List<Integer> seen = new ArrayList<>();
        router.faces().onEvent(event -> seen.add(rib.routes().size()));

        router.faces().close(f1, "test");
        net.time().settle();

        assertThat(seen).singleElement().matches(left -> left > 1000);
        assertThat(fib.contents()).containsOnlyKeys(Name.parse("/a"));
        assertThat(rib.routesOf(Origins.STATIC)).containsExactly(route("/a", f2, 1, 3));
    }

    private int fill(RouteTable table, long face, String tail) {
        assertThatThrownBy(
                        () ->
                                IntStream.range(0, 10_000)
                                        .forEach(i -> table.add(route("/" + i + tail, face, 1, 0))))
                .isInstanceOf(RibFullException.class)
                .hasMessageContaining("1 MiB");
        return table.routes().size();
    }

    @Test
    void listenersSeeChangesInOrderEvenIfOneChangesTheRibAndAnotherThrows() {
        var seen = new ArrayList<String>();
        rib.onChange(
                event -> {
                    throw new IllegalStateException("planted");
                });
        rib.onChange(event -> rib.remove(event.route().key()));
        rib.onChange(event -> seen.add(event.kind() + " " + event.route().prefix()));

        rib.apply(List.of(route("/a", f1, 1, 0), route("/b", f1, 1, 0)), List.of());

        assertThat(seen).containsExactly("ADDED /a", "ADDED /b", "REMOVED /a", "REMOVED /b");
    }

    @Test
    void findsTheAnnouncementThatCameWithARouteOrMakesOne() {
        var given = PrefixAnnouncement.sign(Name.parse("/a/b"), ofSeconds(60), 1, Signer.DIGEST);
        rib.add(Route.announced(given, f1, net.time().now()));
        rib.add(route("/a/b", f2, 1, 0));
        rib.add(route("/a", f2, 1, 0).withExpiry(ofSeconds(2)));

        assertThat(rib.findAnnouncement(Name.parse("/a/b/c"), Signer.DIGEST)).contains(given);
        var made = rib.findAnnouncement(Name.parse("/a/x"), Signer.DIGEST).orElseThrow();
        assertThat(made.prefix().toString()).isEqualTo("/a");
        assertThat(made.expirationMillis()).isEqualTo(15_000);
        assertThat(rib.findAnnouncement(Name.parse("/z"), Signer.DIGEST)).isEmpty();
    }

    @Test
    void originsAreReadAsTheyArePrinted() {
        for (int origin : new int[] {0, 65, 129, 255, 300, 65_535}) {
            assertThat(Origins.parse(Origins.format(origin))).isEqualTo(origin);
        }
        assertThatThrownBy(() -> Origins.parse("65536")).hasMessageContaining("static");
    }
}
