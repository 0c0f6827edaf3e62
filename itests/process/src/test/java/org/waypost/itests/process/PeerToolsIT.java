package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.itests.Await;
import org.waypost.itests.Command;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** The unmodified C++ tools, on one router and across two that UDP joins. */
class PeerToolsIT {
    @TempDir static Path directory;
    private static Router near;
    private static Router far;

    @BeforeAll
    static void startAndJoin() {
        Prerequisites.peer("nfdc");
        near = new Router(directory.resolve("near")).start();
        far = new Router(directory.resolve("far")).start();
        String uri = "udp4://127.0.0.1:" + far.port();
        assertThat(near.peer("nfdc", "face", "create", uri).run().succeeded())
                .startsWith("face-created");
        assertThat(near.peer("nfdc", "route", "add", "/far", uri).run().succeeded())
                .startsWith("route-add-accepted");
    }

    @AfterAll
    static void stop() {
        Stream.of(near, far).filter(Objects::nonNull).forEach(Router::close);
    }

    private static Router producerOf(String prefix) {
        return prefix.startsWith("/far") ? far : near;
    }

    /** Two programs that open one key store at once can fail on its lock, so this one has none. */
    private static Command server(String program, String prefix) {
        return producerOf(prefix)
                .peer(program, prefix)
                .env("NDN_CLIENT_PIB", "pib-memory:")
                .env("NDN_CLIENT_TPM", "tpm-memory:");
    }

    private static void awaitRoute(String prefix, Running server) {
        Await.until(
                () -> "the route " + prefix + " from " + server,
                () ->
                        !server.isAlive()
                                || producerOf(prefix)
                                                .peer("nfdc", "route", "show", prefix)
                                                .run()
                                                .status()
                                        == 0);
        assertThat(server.isAlive()).as("%s", server).isTrue();
    }

    @Test
    void theStatusReportHasEveryPart() {
        assertThat(near.peer("nfdc", "status", "report").run().succeeded())
                .containsSubsequence(
                        "General NFD status:",
                        "Channels:",
                        "tcp4://0.0.0.0:" + near.port(),
                        "Faces:",
                        "udp4://127.0.0.1:" + far.port(),
                        "FIB:",
                        "/far",
                        "RIB:",
                        "/far",
                        "CS information:",
                        "Strategy choices:",
                        "best-route/v=5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/near/host", "/far/host"})
    void pingsAreAnswered(String prefix) {
        try (Running server = server("ndnpingserver", prefix).start()) {
            awaitRoute(prefix + "/ping", server);
            assertThat(near.peer("ndnping", "-c", 5, "-i", 10, prefix).run().succeeded())
                    .as("%s", server)
                    .contains("5 packets transmitted, 5 received");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/near/file", "/far/file"})
    void twentyMegabytesArriveWhole(String prefix) throws IOException {
        byte[] content = new byte[20_000_000];
        new Random(prefix.hashCode()).nextBytes(content);
        Path original = Files.write(directory.resolve("original"), content);
        Path copy = directory.resolve("copy");
        try (Running server = server("ndnserve", prefix).reading(original).start()) {
            awaitRoute(prefix, server);
            near.peer("ndnget", "-q", prefix).writing(copy).run().succeeded();
            assertThat(Files.mismatch(original, copy)).as("%s", server).isEqualTo(-1);
        }
    }
}
