package org.waypost.dashboard.osgi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.api.console.Report;
import org.waypost.config.Configuration;
import org.waypost.dashboard.Http;

class DashboardSectionTest {
    private final List<DashboardSection> opened = new ArrayList<>();
    @TempDir Path directory;

    private final class Node {
        final DashboardSection section;
        final Configuration configuration = new Configuration();
        final Path tokenFile;

        Node(String state, String text) throws Exception {
            tokenFile =
                    Files.createDirectories(directory.resolve(state)).resolve("dashboard.token");
            section = new DashboardSection(tokenFile.getParent(), List::of);
            opened.add(section);
            configuration.add(section);
            configuration.load(text);
        }

        String field(String key) {
            return (String) ((Report.Sentence) section.address()).fields().asMap().get(key);
        }

        Http http() {
            URI url = URI.create(field("url"));
            return new Http(new InetSocketAddress(url.getHost(), url.getPort()));
        }

        int port() {
            return http().server().getPort();
        }
    }

    @AfterEach
    void closeAll() {
        opened.forEach(DashboardSection::close);
    }

    @Test
    void routersThatAskForNoPortRunSideBySideOnLoopback() throws Exception {
        Node first = new Node("first", "");
        Node second = new Node("second", "dashboard { port auto }");

        assertThat(first.port()).isNotEqualTo(second.port());
        assertThat(first.field("token")).isNotEqualTo(second.field("token"));
        for (Node node : List.of(first, second)) {
            assertThat(node.field("url")).startsWith("http://127.0.0.1:");
            assertThat(node.http().get("/").body()).contains("<title>Waypost");
        }
    }

    @Test
    void aPortThatWasAskedForAndIsTakenIsAnErrorThatChangesNothing() throws Exception {
        Node first = new Node("first", "");
        Node second = new Node("second", "");
        int port = second.port();

        assertThatThrownBy(
                        () -> second.configuration.load("dashboard { port " + first.port() + " }"))
                .hasMessageContaining("cannot listen on 127.0.0.1 port " + first.port());
        assertThat(second.port()).isEqualTo(port);
        assertThat(second.http().get("/").status()).isEqualTo(200);
    }

    @Test
    void aReloadNamesHostsPinsThePortAndTurnsItOff() throws Exception {
        Node unused = new Node("holder of the usual port", "");
        Node node = new Node("state", "");
        int port = node.port();
        assertThat(port).isNotEqualTo(unused.port());
        assertThat(node.http().send("GET /", "", "Host: router.example").status()).isEqualTo(403);

        node.configuration.load("dashboard {\n port " + port + "\n hosts { Router.example }\n}");
        assertThat(node.port()).isEqualTo(port);
        assertThat(node.http().send("GET /", "", "Host: router.example").status()).isEqualTo(200);

        node.configuration.load("dashboard { enabled no }");
        assertThatThrownBy(node.section::address).hasMessageContaining("is off");
        assertThat(new Node("successor", "dashboard { port " + port + " }").port()).isEqualTo(port);
    }

    @Test
    void mistakesAreReportedTogether() {
        assertThatThrownBy(
                        () ->
                                new Node(
                                        "state",
                                        "dashboard {\n address localhost\n port 70000\n hosts { http://a }\n prot 1\n}"))
                .hasMessageContainingAll("IP address", "70000", "without a scheme", "prot");
    }

    @Test
    void theTokenIsPrivateOutlastsARestartAndIsReplacedOnceOthersCouldReadIt() throws Exception {
        Node node = new Node("state", "");
        String token = node.field("token");
        assertThat(node.tokenFile).hasContent(token);
        assertThat(new Node("state", "").field("token")).isEqualTo(token);

        Files.setPosixFilePermissions(node.tokenFile, PosixFilePermissions.fromString("rw-r--r--"));
        assertThat(new Node("state", "").field("token")).isNotEqualTo(token);
        assertThat(Files.getPosixFilePermissions(node.tokenFile))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));

        Files.writeString(node.tokenFile, "");
        assertThat(new Node("state", "").field("token")).hasSameSizeAs(token);
    }
}
