package org.waypost.itests.process.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.itests.process.swap.SwapRouter.assertUnharmed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.bench.load.BackgroundLoad;
import org.waypost.itests.Command;
import org.waypost.itests.Distribution;
import org.waypost.itests.PluginJar;
import org.waypost.itests.Router;

/** An upgrade holds, whichever way it came, until a newer one replaces it. */
class UpgradesIT {
    private static final String SHIPPED = System.getProperty("waypost.version");

    @TempDir Path directory;
    private Path home;
    private SwapRouter router;
    private final Map<String, String> expected = new TreeMap<>();

    @Test
    void upgradesSurviveEachOtherARestartAndANewInstallation() throws IOException {
        home = directory.resolve("home");
        Command.of("cp", "-R", Distribution.home(), home).run().succeeded();
        try (SwapRouter started = new SwapRouter(directory.resolve("r"))) {
            router = started;
            start();
            try (BackgroundLoad load =
                    router.load("--via", "websocket", "--port", router.process.webSocketPort())) {
                List<String> before = router.facesAndRoutes();
                updateByHand();
                deployJars();
                installFeatures();
                assertThat(router.facesAndRoutes()).isEqualTo(before);
                assertUnharmed(load);
            }
            assertThat(router.process.process().err()).isEmpty();

            Files.writeString(router.deploy("broken.jar"), "no jar");
            restart();

            Command.of("rm", "-r", directory.resolve("downloads")).run().succeeded();
            shipNewer("cache.lru", "7.0.0");
            shipNewer("strategy.best-route", "9.0.0");
            expected.put("strategy.best-route", "9.0.0");
            restart();
            assertThat(router.process.process().err())
                    .contains("org.waypost.strategy.best-route 8.0.0 gives way");
            assertThat(router.activeVersions()).doesNotContainKey("strategy.ncc");

            rollBack();
        }
    }

    private void updateByHand() throws IOException {
        for (String bundle : List.of("strategy.best-route", "cache.lru")) {
            Path jar =
                    PluginJar.copyOf(bundle, "8.0.0")
                            .writeTo(directory.resolve("downloads/" + bundle + ".jar"));
            router.ctl("bundle:update org.waypost." + bundle + " " + jar.toUri());
            expected.put(bundle, "8.0.0");
        }
    }

    private void deployJars() throws IOException {
        for (String bundle :
                List.of("transport.websocket", "management.dispatcher", "strategy.multicast")) {
            PluginJar.copyOf(bundle, "8.1.0").writeTo(router.deploy(bundle + ".jar"));
            expected.put(bundle, "8.1.0");
        }
        router.awaitVersions(expected);
    }

    /** From a whole newer release, whose core must stay where it is. */
    private void installFeatures() throws IOException {
        Path system = router.process.state().resolve("system");
        Matcher ours =
                Pattern.compile("mvn:org.waypost/org.waypost.([^/]+)/")
                        .matcher(Files.readString(features()));
        while (ours.find()) {
            PluginJar.copyOf(ours.group(1), "8.2.0").writeTo(jarIn(system, ours.group(1), "8.2.0"));
        }
        Path release =
                Files.writeString(
                        directory.resolve("release.xml"),
                        Files.readString(features())
                                .replaceAll("(?<=[\"/-])" + Pattern.quote(SHIPPED), "8.2.0"));
        router.ctl(
                "feature:repo-add " + release.toUri(),
                "feature:install -u waypost-transport-tcp/8.2.0",
                "feature:install waypost-management-rib/8.2.0",
                "feature:uninstall waypost-strategy-ncc");
        expected.putAll(
                Map.of(
                        "transport.tcp",
                        "8.2.0",
                        "management.rib",
                        "8.2.0",
                        "transport.unix",
                        SHIPPED));
        assertThat(router.activeVersions()).containsAllEntriesOf(expected);
        assertThat(router.ctl("bundle:list -s | grep 8.2.0")).hasLineCount(2);
    }

    private void rollBack() throws IOException {
        try (BackgroundLoad load =
                router.load("--via", "websocket", "--port", router.process.webSocketPort())) {
            Files.delete(router.deploy("transport.websocket.jar"));
            router.ctl(
                    "bundle:update org.waypost.cache.lru mvn:org.waypost/org.waypost.cache.lru/7.0.0",
                    "feature:uninstall waypost-management-rib/8.2.0");
            expected.putAll(
                    Map.of(
                            "transport.websocket",
                            SHIPPED,
                            "cache.lru",
                            "7.0.0",
                            "management.rib",
                            SHIPPED));
            router.awaitVersions(expected);
            assertUnharmed(load);
        }
    }

    private void shipNewer(String bundle, String version) throws IOException {
        PluginJar.copyOf(bundle, version).writeTo(jarIn(home.resolve("system"), bundle, version));
        Files.writeString(
                features(),
                Files.readString(features())
                        .replace(bundle + "/" + SHIPPED, bundle + "/" + version));
    }

    private Path features() {
        return home.resolve(
                "system/org/waypost/waypost-features/%s/waypost-features-%s-features.xml"
                        .formatted(SHIPPED, SHIPPED));
    }

    private static Path jarIn(Path repository, String bundle, String version) {
        String artifact = "org.waypost." + bundle;
        return repository.resolve(
                Path.of("org/waypost", artifact, version, artifact + "-" + version + ".jar"));
    }

    private void restart() throws IOException {
        assertThat(router.process.stop().status()).isZero();
        start();
        assertThat(router.activeVersions()).containsAllEntriesOf(expected);
        assertUnharmed(router.load("--via", "tcp", "--port", router.process.port()));
    }

    private void start() {
        Router process = router.process;
        process.startWith(
                process.client(
                                Command.of(
                                        home.resolve("bin/waypost"),
                                        "run",
                                        "--config",
                                        process.configFile(),
                                        "--state",
                                        process.state()))
                        .env("WAYPOST_JAVA_OPTS", "-XX:TieredStopAtLevel=1"));
    }
}
