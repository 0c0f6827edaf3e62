package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.itests.Command;
import org.waypost.itests.Distribution;
import org.waypost.itests.Result;
import org.waypost.itests.Router;

/** What the command settles before it starts a container. */
class LauncherIT {
    @TempDir Path directory;

    @Test
    void worksThroughALinkFromAnyDirectory() throws IOException {
        Path link =
                Files.createSymbolicLink(
                        directory.resolve("a link"), Distribution.home().resolve("bin/waypost"));
        assertThat(Command.of(link, "--version").in(directory).run().succeeded())
                .isEqualTo("waypost " + System.getProperty("waypost.version") + "\n");
    }

    @Test
    void passesOverAJavaThatKarafCannotUse() throws IOException {
        Path java = Files.createDirectories(directory.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nexit 99\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Files.writeString(directory.resolve("release"), "JAVA_VERSION=\"25.0.1\"\n");
        String path = Path.of(System.getProperty("java.home"), "bin") + ":" + System.getenv("PATH");
        assertThat(
                        Distribution.waypost("--version")
                                .env("JAVA_HOME", directory)
                                .env("PATH", path)
                                .run()
                                .succeeded())
                .startsWith("waypost ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rnu|Did you mean \"run\"?",
                "run --confg x|Did you mean \"--config\"?",
                "run --state|needs a path",
                "run nfd.conf|--config",
                "check|needs a file"
            })
    void misuseIsExplained(String line, String advice) {
        Result result =
                Distribution.waypost((Object[]) line.split(" ", -1))
                        .env("WAYPOST_STATE", directory)
                        .run();
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(advice);
    }

    @Test
    void badSyntaxEndsTheStart() {
        Router router = new Router(directory).configure("log { }\ntables {");
        Result result = router.runCommand().run();
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .startsWith(router.configFile() + ":2: ")
                .doesNotContain("Exception");
    }

    @Test
    void aStateDirectoryOfAnotherFormatIsLeftAlone() throws IOException {
        Router router = new Router(directory);
        Files.writeString(
                Files.createDirectories(router.state()).resolve("format"), "waypost-state 2\n");
        Result result = router.runCommand().run();
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("waypost-state 2");
        assertThat(router.state().toFile().list()).containsExactly("format");
    }

    @Test
    void ctlSaysWhenNoRouterRuns() {
        Result result = new Router(directory).ctl("ndn:status");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("no router runs");
    }

    @Test
    void keysRunsWithoutAContainer() {
        assertThat(Distribution.waypost("keys", "--help").env("HOME", directory).run().succeeded())
                .contains("waypost keys");
    }
}
