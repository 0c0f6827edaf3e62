package org.waypost.itests.process.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.itests.process.swap.SwapRouter.assertUnharmed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.bench.load.BackgroundLoad;
import org.waypost.itests.PluginJar;
import org.waypost.itests.Router;

/** A router starts and forwards with a {@code deploy/} full of bad plugins, and names each. */
class BadPluginsIT {
    private static final String SHIPPED = System.getProperty("waypost.version");
    private static final String FUTURE_API = "org.waypost.api.strategy;version=\"[7.0,8)\"";

    @TempDir static Path directory;
    private static SwapRouter router;
    private static List<SwapRouter.Plugin> atTheStart;
    private static BackgroundLoad load;

    @BeforeAll
    static void start() throws IOException {
        router = new SwapRouter(directory);
        plugin("throwing")
                .component(Faulty.ThrowingStrategy.class)
                .component(Faulty.ThrowingPolicy.class)
                .component(Faulty.ThrowingTransport.class)
                .writeTo(router.deploy("throwing.jar"));
        plugin("nameless").component(Faulty.Nameless.class).writeTo(router.deploy("nameless.jar"));
        plugin("impostor").component(Faulty.Impostor.class).writeTo(router.deploy("impostor.jar"));
        plugin("blocking")
                .component(Faulty.BlockingStrategy.class)
                .writeTo(router.deploy("blocking.jar"));
        plugin("component")
                .component(Faulty.FailingComponent.class)
                .writeTo(router.deploy("component.jar"));
        plugin("activator")
                .activator(Faulty.FailingActivator.class)
                .writeTo(router.deploy("activator.jar"));
        plugin("future").header("Import-Package", FUTURE_API).writeTo(router.deploy("future.jar"));
        plugin("future").writeTo(router.deploy("twice.jar"));
        PluginJar.copyOf("forwarder", "9.0.0").writeTo(router.deploy("core.jar"));
        PluginJar.copyOf("management.status", SHIPPED)
                .header("Import-Package", FUTURE_API)
                .writeTo(router.deploy("status.jar"));
        Files.writeString(router.deploy("text.jar"), "no jar");
        Files.writeString(router.deploy("notes.txt"), "no jar");
        Files.writeString(router.deploy("text.kar"), "no archive");
        new JarOutputStream(Files.newOutputStream(router.deploy("plain.jar")), new Manifest())
                .close();
        router.process.start();
        atTheStart = router.plugins();
        load = router.load("--rate", 2000);
    }

    private static PluginJar plugin(String name) {
        return PluginJar.named("example." + name, "1.0.0");
    }

    @AfterAll
    static void stop() throws IOException {
        try (SwapRouter ending = router) {
            assertUnharmed(load);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    example.component | example.component | FailingComponent failed to activate: java.lang.IllegalStateException: a planted fault
                    example.activator | example.activator | its activator threw java.lang.IllegalStateException: a planted fault
                    example.future    | example.future    | org.waypost.api.strategy from version 7.0.0 and below 8.0.0, but this router has 1.
                    deploy/twice.jar  | twice.jar         | is installed already, from future.jar
                    deploy/core.jar   | core.jar          | is part of the core
                    deploy/text.jar   | text.jar          | it is no jar file
                    deploy/notes.txt  | notes.txt         | only .jar, .kar and .xml files
                    deploy/plain.jar  | plain.jar         | no OSGi bundle
                    """)
    void oneThatCannotStartIsNamedWithTheCause(String name, String inTheLog, String cause) {
        assertThat(atTheStart)
                .filteredOn(plugin -> plugin.name().equals(name))
                .singleElement()
                .matches(
                        plugin ->
                                plugin.state().equals("failed")
                                        && plugin.lastError().contains(cause));
        assertThat(router.process.log().lines())
                .filteredOn(line -> line.contains(inTheLog) && line.contains(cause))
                .hasSize(1);
    }

    @Test
    void oneThatCannotTellItsNameIsListedByEachHost() {
        assertThat(atTheStart)
                .filteredOn(plugin -> plugin.bundleName().equals("example.nameless"))
                .allMatch(
                        plugin ->
                                plugin.state().equals("failed")
                                        && plugin.lastError().contains("a planted fault"))
                .extracting("kind")
                .containsExactlyInAnyOrder(
                        "transport", "cache-policy", "management", "routing", "sync", "calculator");
    }

    @Test
    void oneThatRepeatsANameStandsBy() {
        assertThat(atTheStart)
                .filteredOn(plugin -> plugin.bundleName().equals("example.impostor"))
                .allMatch(
                        plugin ->
                                plugin.state().equals("standby")
                                        && plugin.lastError().contains("org.waypost."))
                .extracting("name")
                .containsExactlyInAnyOrder("best-route/v=5", "rib");
        assertThat(router.process.log())
                .contains(
                        "Impostor repeats the name /localhost/nfd/strategy/best-route/v=5",
                        "Impostor repeats the name rib");
    }

    @Test
    void thoseThatThrowAreCountedAndSetAside() throws IOException {
        router.process.configure(router.process.standardConfig() + "tables { cs_policy throwing }");
        router.ctl(
                "ndn:reload",
                "ndn:strategy-set /bench throwing",
                "ndn:face-create udp://127.0.0.1:" + Router.freePort());
        load.awaitExchanges(100);

        assertThat(router.awaitPlugin("throwing/v=1", plugin -> plugin.state().equals("failed")))
                .extracting("inUse", "errors", "lastError")
                .containsExactly("/bench", 20L, "java.lang.IllegalStateException: a planted fault");
        assertThat(router.plugins())
                .filteredOn(plugin -> plugin.bundleName().equals("example.throwing"))
                .hasSize(3)
                .allMatch(plugin -> plugin.errors() > 0);
        assertThat(router.process.log())
                .containsPattern(
                        "strategy/throwing/v=1 on /bench failed 20 times .*a planted fault");
    }

    @Test
    void oneThatBlocksForwardingIsNamedWithItsStack() {
        router.ctl("system:property block true", "ndn:strategy-set /bench blocking");
        try {
            router.awaitLog("The plugin example.blocking 1.0.0");
            router.awaitPlugin("blocking/v=1", plugin -> plugin.inUse().equals("/bench"));
        } finally {
            router.ctl("system:property block false");
        }
        assertThat(router.process.log())
                .containsPattern(
                        "(?s)has blocked a forwarding thread.*\tat \\S*BlockingStrategy.afterReceiveInterest");
    }

    @Test
    void aBrokenUpdateIsUndone() throws IOException {
        Path jar =
                PluginJar.named("org.waypost.transport.unix", "9.0.0")
                        .component(Faulty.FailingComponent.class)
                        .writeTo(directory.resolve("unix.jar"));
        router.ctl("bundle:update org.waypost.transport.unix " + jar.toUri());

        assertThat(router.awaitPlugin("unix", plugin -> plugin.state().equals("active")))
                .matches(
                        plugin ->
                                plugin.version().equals(SHIPPED)
                                        && plugin.lastError()
                                                .matches(
                                                        "the update to 9.0.0 was undone: .*a planted fault"));
        assertThat(
                        router.awaitPlugin("status", plugin -> plugin.state().equals("active"))
                                .lastError())
                .contains("was undone: it needs the package");
    }

    @Test
    void aBrokenNewerVersionLeavesTheOlderAtWork() throws IOException {
        PluginJar.named("org.waypost.transport.tcp", "9.0.0")
                .component(Faulty.FailingComponent.class)
                .writeTo(router.deploy("tcp.jar"));
        PluginJar.named("org.waypost.transport.udp", "9.0.0")
                .activator(Faulty.FailingActivator.class)
                .writeTo(router.deploy("udp.jar"));

        router.awaitPlugin("org.waypost.transport.tcp", plugin -> plugin.state().equals("failed"));
        router.awaitPlugin("org.waypost.transport.udp", plugin -> plugin.state().equals("failed"));
        router.awaitVersions(Map.of("transport.tcp", SHIPPED, "transport.udp", SHIPPED));
    }
}
