package org.waypost.itests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Running;

/** Follows docs/custom-builds.md in Apache's own distribution, typing into its console. */
class StockKarafIT {
    @Test
    void theFeaturesInstallAndForward(@TempDir Path home) throws IOException {
        Page page = Page.read("custom-builds.md");
        String version = System.getProperty("waypost.karafVersion");
        Path archive =
                Host.MAVEN_CACHE.resolve(
                        "org/apache/karaf/apache-karaf/%1$s/apache-karaf-%1$s.tar.gz"
                                .formatted(version));
        try (Host host = new Host(home).unpack()) {
            host.run("tar xzf '" + archive + "' --strip-components=1").succeeded();
            host.run(page.blockWith("etc/system.properties")).succeeded();

            try (Running karaf =
                    host.shell("exec bin/karaf")
                            .env("KARAF_EXEC", "exec")
                            .env("JAVA_HOME", System.getProperty("java.home"))
                            .env("EXTRA_JAVA_OPTS", Host.QUICK_JVM + " -Duser.home=" + home)
                            .start()) {
                Await.until(
                        karaf::toString,
                        () -> host.run("grep -q '| Done[.]' data/log/karaf.log").status() == 0);
                karaf.type(page.blockWith("feature:repo-add"));
                karaf.awaitOutput("waypost ready");

                Traffic.assertIsForwardedBy(karaf);
                karaf.type("ndn:ping-server start /stock\nndn:ping /stock -c 1\n");
                karaf.awaitOutput("1 sent");
                assertThat(karaf.out()).contains("1 received");
            }
        }
    }
}
