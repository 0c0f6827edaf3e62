package org.waypost.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigSourcesTest {
    @TempDir Path directory;

    private String socketWithFallback(String path) throws Exception {
        Path file =
                Files.writeString(
                        directory.resolve("nfd.conf"),
                        "face_system { unix { path " + path + " } }");
        var sources =
                new ConfigSources(file, Optional.empty(), Optional.of(Path.of("/state/nfd.sock")));
        return sources.read().get(0).entries().get(0).children().get(0).children().get(0).value();
    }

    @Test
    void onlyTheDefaultSocketMoves() throws Exception {
        assertThat(socketWithFallback("/run/nfd/nfd.sock")).isEqualTo("/state/nfd.sock");
        assertThat(socketWithFallback("/tmp/mine.sock")).isEqualTo("/tmp/mine.sock");
    }

    @Test
    void bothFilesReportTheirMistakes() {
        var sources =
                new ConfigSources(
                        directory.resolve("a"),
                        Optional.of(directory.resolve("b")),
                        Optional.empty());
        assertThatThrownBy(sources::read)
                .hasMessageContainingAll("/a: cannot read", "/b: cannot read");
    }

    @ParameterizedTest
    @CsvSource({
        "general { network /ndn },nlsr",
        "neighbors { },nlsr",
        "general { },nfd",
        "tables { } security { },nfd"
    })
    void aFileIsToldByItsSections(String text, String role) throws Exception {
        assertThat(ConfigSources.readAny(Files.writeString(directory.resolve("file"), text)).role())
                .isEqualTo(role);
    }
}
