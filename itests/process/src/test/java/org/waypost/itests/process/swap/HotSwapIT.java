package org.waypost.itests.process.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.itests.process.swap.SwapRouter.assertUnharmed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.bench.load.BackgroundLoad;
import org.waypost.itests.Await;
import org.waypost.itests.PluginJar;

/** Plugins are replaced under load, and nobody notices. */
class HotSwapIT {
    @TempDir static Path directory;
    private static SwapRouter router;
    private static List<SwapRouter.Plugin> shipped;

    @BeforeAll
    static void start() {
        router = new SwapRouter(directory);
        router.process.configure(config()).start();
        shipped = router.plugins();
    }

    /** The other tests of upgrades have one forwarding thread. */
    private static String config() {
        return router.process.standardConfig() + "forwarder { threads 2 }\n";
    }

    @AfterAll
    static void stop() {
        router.close();
    }

    @AfterEach
    void nothingWasWorthAWarning() {
        assertThat(router.process.process().err()).isEmpty();
    }

    private static List<SwapRouter.Plugin> shipped(String kind) {
        List<SwapRouter.Plugin> plugins =
                shipped.stream().filter(plugin -> plugin.kind().equals(kind)).toList();
        assertThat(plugins).as(kind).isNotEmpty();
        return plugins;
    }

    private static String update(SwapRouter.Plugin plugin) {
        return "bundle:update " + plugin.bundle();
    }

    @Test
    void eachStrategyIsUpdatedWhileItForwards() throws IOException {
        try (BackgroundLoad load = router.load()) {
            List<String> before = router.facesAndRoutes();
            router.ctl(
                    shipped("strategy").stream()
                            .map(
                                    strategy ->
                                            "ndn:strategy-set /bench "
                                                    + strategy.name()
                                                    + "; "
                                                    + update(strategy))
                            .toArray(String[]::new));

            assertThat(router.plugins())
                    .filteredOn(plugin -> plugin.inUse().contains("/bench"))
                    .singleElement()
                    .matches(plugin -> plugin.state().equals("active"));
            assertThat(router.facesAndRoutes()).containsAll(before.subList(1, before.size()));
            assertUnharmed(load);
        } finally {
            router.ctl("ndn:strategy-unset /bench");
        }
    }

    @Test
    void theCacheKeepsItsContentsThroughAnUpdateOfEachPolicy() throws IOException {
        router.ctl("ndn:cs-erase /");
        try (BackgroundLoad load = router.load("--names", 1024)) {
            for (SwapRouter.Plugin policy : shipped("cache-policy")) {
                router.process.configure(config() + "tables { cs_policy " + policy.name() + " }");
                router.ctl("ndn:reload", update(policy));
                load.awaitExchanges(2048);
            }

            assertThat(assertUnharmed(load).get("produced").getAsInt()).isEqualTo(1024);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"unix", "tcp", "udp", "websocket"})
    void theTransportThatCarriesTheLoadIsUpdated(String transport) throws IOException {
        int port =
                transport.equals("websocket")
                        ? router.process.webSocketPort()
                        : router.process.port();
        try (BackgroundLoad load = router.load("--via", transport, "--port", port)) {
            List<String> before = router.facesAndRoutes();
            String update = "bundle:update org.waypost.transport." + transport;
            router.ctl(update, update, update);

            assertThat(router.facesAndRoutes()).isEqualTo(before);
            assertUnharmed(load);
        }
    }

    @Test
    void managementAndRoutingAreUpdated() throws IOException {
        try (BackgroundLoad load = router.load()) {
            List<String> before = router.facesAndRoutes();
            router.ctl(
                    shipped.stream()
                            .filter(
                                    plugin ->
                                            plugin.bundleName()
                                                    .matches(
                                                            "org.waypost.(management|routing|sync)..*"))
                            .map(HotSwapIT::update)
                            .toArray(String[]::new));

            assertThat(router.facesAndRoutes()).isEqualTo(before);
            assertUnharmed(load);
        }
        // A new application can register its prefix.
        assertUnharmed(router.load());
    }

    @Test
    void aNewVersionOfAStrategyIsTriedOnOnePrefixAndRolledBack() throws IOException {
        String old = router.awaitPlugin("random/v=1", plugin -> true).version();
        try (BackgroundLoad load = router.load()) {
            router.ctl("ndn:strategy-set /pinned random/v=1", "ndn:strategy-set /bench random");
            Path jar =
                    PluginJar.copyOf("strategy.random", "9.0.0")
                            .replace("random/v=1", "random/v=2")
                            .writeTo(router.deploy("random.jar"));

            assertThat(router.awaitPlugin("random/v=2", plugin -> true))
                    .extracting("version", "state", "inUse")
                    .containsExactly("9.0.0", "active", "/bench");
            assertThat(router.awaitPlugin("random/v=1", plugin -> true))
                    .extracting("version", "state", "inUse")
                    .containsExactly(old, "active", "/pinned");

            Files.delete(jar);
            router.awaitPlugin("random/v=1", plugin -> plugin.inUse().equals("/bench,/pinned"));
            assertUnharmed(load);
        } finally {
            router.ctl("ndn:strategy-unset /pinned", "ndn:strategy-unset /bench");
        }
    }

    @Test
    void fiveHundredUpdatesLeaveNothingBehind() throws IOException {
        List<String> round =
                shipped.stream()
                        .filter(
                                plugin ->
                                        !plugin.bundleName()
                                                .matches("org.waypost.(console|dashboard|lab)"))
                        .map(HotSwapIT::update)
                        .distinct()
                        .toList();
        try (BackgroundLoad load = router.load("--rate", 1000)) {
            router.ctl(round.toArray(String[]::new));
            Footprint before = Footprint.of(router.process.process().pid());

            router.ctl(
                    IntStream.range(0, 500)
                            .mapToObj(i -> round.get(i % round.size()))
                            .toArray(String[]::new));

            // Timers and idle threads of the departed may take a moment to end.
            Supplier<Footprint> now = () -> Footprint.of(router.process.process().pid());
            Await.until(
                    () -> now.get() + " to be level with " + before,
                    () -> now.get().isLevelWith(before));
            assertUnharmed(load);
        }
    }
}
