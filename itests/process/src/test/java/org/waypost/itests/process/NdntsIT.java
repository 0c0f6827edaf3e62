package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.itests.Command;
import org.waypost.itests.Distribution;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** A client library that we did not write registers a prefix, and serves and fetches a file. */
class NdntsIT {
    private static final Path SOURCES =
            Distribution.checkout().resolve("itests/process/src/test/ndnts");
    private static final Path PROJECT =
            Distribution.checkout().resolve("itests/process/target/ndnts");

    @TempDir static Path directory;
    private static Router router;

    @BeforeAll
    static void start() throws IOException {
        Prerequisites.node();
        Files.createDirectories(PROJECT);
        Command.of("cp", "-R", SOURCES + "/.", PROJECT).run().succeeded();
        Command.of(
                        "npm",
                        "ci",
                        "--ignore-scripts",
                        "--omit=optional",
                        "--no-audit",
                        "--no-fund",
                        "--prefer-offline")
                .in(PROJECT)
                .run()
                .succeeded();
        router = new Router(directory).start();
    }

    @AfterAll
    static void stop() {
        if (router != null) {
            router.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"unix", "tcp", "ws"})
    void aSegmentedFileArrivesWhole(String transport) throws IOException {
        String uri =
                switch (transport) {
                    case "unix" -> "unix://" + router.socket();
                    case "tcp" -> "tcp://127.0.0.1:" + router.port();
                    default -> "ws://127.0.0.1:" + router.webSocketPort();
                };
        byte[] content = new byte[1_000_000];
        new Random(transport.hashCode()).nextBytes(content);
        Path original = Files.write(directory.resolve(transport), content);
        Path copy = directory.resolve(transport + ".copy");
        String name = "/files/" + transport;
        try (Running producer =
                Command.of("node", "file.mjs", "serve", uri, name, original).in(PROJECT).start()) {
            producer.awaitOutput("registered");
            Command.of("node", "file.mjs", "fetch", uri, name, copy).in(PROJECT).run().succeeded();
        }
        assertThat(Files.mismatch(original, copy)).isEqualTo(-1);
    }

    /** NLSR answers a higher number for an LSA of its own with the next one. */
    @Test
    void stateVectorsAreUnderstoodBothWays(@TempDir Path home) throws IOException {
        Path routing =
                Files.writeString(
                        home.resolve("nlsr.conf"),
                        """
                        general {
                          network /ndn
                          site /a
                          router /%C1.Router/r
                          sync-protocol svs
                        }
                        security { validator { trust-anchor { type any } } }
                        """);
        try (Router member = new Router(home).start("--nlsr", routing);
                Running peer =
                        Command.of("node", "svs.mjs", member.socket(), "/ndn/nlsr/sync/54=%0C", 700)
                                .in(PROJECT)
                                .start()) {
            assertThat(peer.awaitOutput("NAME is at 701.").out()).startsWith("NAME is at 1.");
        }
    }
}
