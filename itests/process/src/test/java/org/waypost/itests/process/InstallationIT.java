package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Command;
import org.waypost.itests.Distribution;
import org.waypost.itests.Namespace;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** The installation is only read, and may move or be upgraded under a state directory. */
class InstallationIT {
    private static final int NOBODY = 65534;

    @TempDir Path directory;

    private Path install(String name) {
        Path home = directory.resolve(name);
        Command.of("cp", "-R", Distribution.home(), home).run().succeeded();
        return home;
    }

    private static String listing(Path home) {
        return Command.of("ls", "-lR", home).run().succeeded();
    }

    @Test
    void aPlainUserRunsTheDefaultsFromAnInstallationThatIsNotTheirs() throws IOException {
        try (Namespace host = new Namespace()) {
            Path home = install("opt, wäy@post");
            Path user = Files.createDirectory(directory.resolve("user"));
            Command.of("chmod", "-R", "a+rX", directory).run().succeeded();
            Command.of("chown", NOBODY, user).run().succeeded();
            Command run =
                    Command.of(
                                    "setpriv",
                                    "--reuid",
                                    NOBODY,
                                    "--regid",
                                    NOBODY,
                                    "--clear-groups",
                                    "env",
                                    "-i",
                                    "PATH=/usr/bin:/bin",
                                    "HOME=" + user,
                                    home.resolve("bin/waypost"),
                                    "run")
                            .in(user);
            try (Running router = host.enter(run).start().awaitOutput("waypost ready")) {
                Path socket = user.resolve(".local/state/waypost/nfd.sock");
                assertThat(router.out()).contains("NDN_CLIENT_TRANSPORT='unix://" + socket + "'");
                assertThat(router.err()).isEmpty();
                assertThat(socket).exists();
                assertThat(host.run("ss", "-Hltun"))
                        .contains("0.0.0.0:6363", "127.0.0.1:9696")
                        .doesNotContain("0.0.0.0:9696", "56363");
            }
        }
    }

    @Test
    void afterAnUpgradeTheNewBundlesRunAndTheOperatorsStay() throws IOException {
        Path home = install("old");
        String before = listing(home);
        Path plugin = writeBundle(directory.resolve("greeting.jar"), "greeting", "1");
        try (Router router = new Router(directory.resolve("r"))) {
            // Too deep for the address of a socket.
            Path state = directory.resolve("deep".repeat(30));
            Path launcher =
                    Files.createSymbolicLink(directory.resolve("current"), home)
                            .resolve("bin/waypost");
            Command run =
                    router.client(
                            Command.of(
                                    launcher,
                                    "run",
                                    "--config",
                                    router.configFile(),
                                    "--state",
                                    state));
            Function<String, String> ctl =
                    line -> Command.of(launcher, "ctl", "--state", state, line).run().succeeded();
            router.startWith(run);
            // The record of the plugin cannot be written at first.
            Path obstacle =
                    Files.createDirectories(state.resolve("plugins/installed.new/obstacle"));
            assertThat(ctl.apply("bundle:install -s " + plugin.toUri())).contains("Bundle ID");
            Await.until("the failed write", () -> logOf(state).contains("cannot be saved"));
            Files.delete(obstacle);
            Await.until("the second attempt", () -> logOf(state).contains("has now been saved"));
            assertThat(router.stop().status()).isZero();
            assertThat(listing(home)).isEqualTo(before);

            Files.delete(plugin);
            writeBundle(
                    home.resolve(
                            Distribution.home().relativize(Distribution.bundle("strategy.ncc"))),
                    "org.waypost.strategy.ncc",
                    "9.9.9");
            router.configure(router.standardConfig() + "greeting { text hello }").startWith(run);
            assertThat(ctl.apply("bundle:list -s | grep strategy.ncc")).contains("9.9.9");
            assertThat(ctl.apply("system:property greeting")).isEqualTo("hello\n");
            assertThat(router.stop().status()).isZero();

            router.configure(router.standardConfig() + "greeting { text again }").startWith(run);
            assertThat(ctl.apply("system:property greeting")).isEqualTo("again\n");
            assertThat(router.process().err()).isEmpty();
        }
    }

    private static String logOf(Path state) {
        return Command.of("cat", state.resolve("log/waypost.log")).run().succeeded();
    }

    private static Path writeBundle(Path jar, String name, String version) throws IOException {
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version",
                        "1.0",
                        "Bundle-ManifestVersion",
                        "2",
                        "Bundle-SymbolicName",
                        name,
                        "Bundle-Version",
                        version,
                        "Import-Package",
                        "org.osgi.framework,org.waypost.api.config")
                .forEach(manifest.getMainAttributes()::putValue);
        if (name.equals("greeting")) {
            manifest.getMainAttributes()
                    .putValue("Bundle-Activator", GreetingPlugin.class.getName());
        }
        String entry = GreetingPlugin.class.getName().replace('.', '/') + ".class";
        try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream code = GreetingPlugin.class.getResourceAsStream("/" + entry)) {
            out.putNextEntry(new JarEntry(entry));
            code.transferTo(out);
        }
        return jar;
    }
}
