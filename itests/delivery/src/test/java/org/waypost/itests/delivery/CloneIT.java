package org.waypost.itests.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Distribution;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Running;

/** What is committed is enough: a clone builds itself and runs. */
class CloneIT {
    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    void aCloneRunsTheRouter(@TempDir Path home) throws IOException, InterruptedException {
        Prerequisites.program("git");
        assumeTrue(Files.exists(Distribution.checkout().resolve(".git")), "needs a git checkout");
        try (Host host = new Host(home)) {
            host.run("git clone -q --depth 1 '" + Distribution.checkout().toUri() + "' clone")
                    .succeeded();

            try (Running router = host.withMaven("exec clone/waypost run").start()) {
                // A build takes longer than the harness waits for a start.
                Path built = home.resolve("clone/runtime/distribution/target/assembly/VERSION");
                while (router.isAlive() && !Files.exists(built)) {
                    Thread.sleep(200);
                }
                Traffic.assertIsForwardedBy(router.awaitOutput("waypost ready"));
            }

            // Once built it needs no Maven, and the build has left nothing that git would add.
            assertThat(host.run("clone/waypost --version").succeeded()).contains(Host.VERSION);
            assertThat(host.run("git -C clone status --porcelain").succeeded()).isEmpty();
        }
    }
}
