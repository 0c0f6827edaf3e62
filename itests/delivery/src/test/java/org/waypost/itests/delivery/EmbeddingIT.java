package org.waypost.itests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Running;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/** Runs the program in docs/custom-builds.md. */
class EmbeddingIT {
    /** The listener is inside the host's namespace, so a shell there is the client. */
    private static final String CLIENT =
            "timeout 30 bash -c 'exec 3<>/dev/tcp/127.0.0.1/6363; cat interest >&3; head -c 40 <&3'";

    @Test
    void theForwarderRunsWithoutOsgi(@TempDir Path home) throws IOException {
        Page page = Page.read("custom-builds.md");
        Files.writeString(home.resolve("Embedded.java"), page.blockWith("class Embedded"));
        Files.write(
                home.resolve("interest"),
                Interest.builder(Name.parse("/hello/there")).nonce(1).build().wire());

        try (Host host = new Host(home).unpack();
                Running program = host.shell(page.blockWith("Embedded.java")).start()) {
            try {
                program.awaitOutput("Serving /hello");
                assertThat(host.run(CLIENT).succeeded()).containsSubsequence("there", "world");
            } finally {
                program.endInput();
            }
            assertThat(program.awaitExit().status()).isZero();
            assertThat(program.err()).isEmpty();
        }
    }
}
