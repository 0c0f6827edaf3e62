package org.waypost.itests.process.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.itests.process.swap.SwapRouter.assertUnharmed;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.bench.load.BackgroundLoad;
import org.waypost.itests.Await;
import org.waypost.itests.Namespace;
import org.waypost.itests.Prerequisites;

/** Two routers on a cable. The consumer's is upgraded, and the producer's sees nothing of it. */
class NeighboursIT {
    /** With NLSR's own timers: a busy machine can miss liveness probes with no update at all. */
    private static final String NLSR =
            """
            general { network /net
              site /site
              timers nlsr
              router /%%C1.Router/%s }
            neighbors {
              adj-lsa-build-interval 0
              hello-retries 15
              neighbor { name /net/site/%%C1.Router/%s
                face-uri udp4://%s:%d
                link-cost 10 } }
            hyperbolic { state off }
            fib { routing-calc-interval 0 }
            advertising { %s 0 }
            security { validator { trust-anchor { type any } } }
            """;

    @TempDir static Path directory;
    private static final Deque<AutoCloseable> OPEN = new ArrayDeque<>();
    private static SwapRouter near;
    private static SwapRouter far;

    @BeforeAll
    static void start() throws IOException {
        Prerequisites.libpcap();
        Namespace here = opened(new Namespace());
        Namespace there = opened(new Namespace());
        here.link("cable", "10.77.0.1/24", there, "10.77.0.2/24");
        there.run("ip", "link", "set", "cable", "address", "02:00:00:00:00:02");
        near = opened(new SwapRouter(directory.resolve("near")));
        far = opened(new SwapRouter(directory.resolve("far")));
        start(near, here, NLSR.formatted("near", "far", "10.77.0.2", far.process.port(), "/near"));
        start(
                far,
                there,
                NLSR.formatted("far", "near", "10.77.0.1", near.process.port(), "/bench"));
    }

    private static <T extends AutoCloseable> T opened(T thing) {
        OPEN.push(thing);
        return thing;
    }

    private static void start(SwapRouter router, Namespace host, String nlsr) throws IOException {
        Path file =
                Files.writeString(router.process.configFile().resolveSibling("nlsr.conf"), nlsr);
        router.process
                .in(host)
                .configure(router.process.standardConfig("ether { mcast no }"))
                .start("--nlsr", file);
    }

    @AfterAll
    static void stop() throws Exception {
        while (!OPEN.isEmpty()) {
            OPEN.pop().close();
        }
    }

    private static void awaitRoute(SwapRouter router, String prefix) {
        Await.until(
                () -> prefix + " in " + router.ctl("ndn:route-list"),
                () -> router.ctl("ndn:route-list").contains(prefix + " "));
    }

    @Test
    void nlsrAndItsPluginsAreUpdatedAndTheNeighbourKeepsItsAdjacency() throws IOException {
        awaitRoute(near, "/bench");
        near.ctl("ndn:nlsr-advertise /unsaved");
        awaitRoute(far, "/unsaved");
        awaitRoute(far, "/near");
        try (BackgroundLoad load = near.load("--producer-unix", far.process.socket())) {
            List<String> seenFromFar = far.facesAndRoutes();
            String ownLsa = adjacencyLsaOfFar();

            for (String bundle :
                    List.of("sync.psync", "routing.link-state", "routing.nlsr", "transport.udp")) {
                near.ctl("bundle:update org.waypost." + bundle);
            }
            // News passes both ways, so the successors are at work.
            near.ctl("ndn:nlsr-advertise /news/near");
            far.ctl("ndn:nlsr-advertise /news/far");
            awaitRoute(far, "/news/near");
            awaitRoute(near, "/news/far");

            assertThat(far.facesAndRoutes()).containsAll(seenFromFar);
            assertThat(adjacencyLsaOfFar()).isEqualTo(ownLsa);
            assertUnharmed(load);
        }
        assertThat(near.plugins())
                .filteredOn(plugin -> plugin.inUse().equals("nlsr"))
                .extracting("name")
                .containsExactlyInAnyOrder("psync", "link-state");
    }

    /** It would get a new number if the router had seen its neighbour go and come. */
    private static String adjacencyLsaOfFar() {
        List<String> numbers =
                JsonParser.parseString(far.ctl("ndn:nlsr-lsdb --json"))
                        .getAsJsonArray()
                        .asList()
                        .stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(
                                lsa ->
                                        lsa.get("origin").getAsString().endsWith("/far")
                                                && lsa.get("type")
                                                        .getAsString()
                                                        .equals("adjacency"))
                        .map(lsa -> lsa.get("number").getAsString())
                        .toList();
        assertThat(numbers).hasSize(1);
        return numbers.get(0);
    }

    @Test
    void ethernetIsUpdatedAtBothEndsWhileItCarriesTheLoad() throws IOException {
        String peer = "'ether://[02:00:00:00:00:02]'";
        near.ctl(
                "ndn:face-create " + peer + " local dev://cable",
                "ndn:route-add /bench " + peer + " cost 0");
        try (BackgroundLoad load = near.load("--producer-unix", far.process.socket())) {
            String update = "bundle:update org.waypost.transport.ether";
            for (SwapRouter router : List.of(near, far)) {
                String faces = router.facesAndRoutes().get(0);
                router.ctl(update, update, update);
                assertThat(router.facesAndRoutes().get(0)).contains("ether://").isEqualTo(faces);
            }
            assertUnharmed(load);
        } finally {
            near.ctl("ndn:route-remove /bench " + peer);
        }
    }
}
