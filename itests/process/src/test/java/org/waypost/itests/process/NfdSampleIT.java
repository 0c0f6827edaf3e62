package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Namespace;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Router;

/** NFD's own sample file, unchanged. It turns on multicast, hence the namespaces. */
class NfdSampleIT {
    @TempDir Path directory;

    @Test
    void givesEveryListenerAndMulticastFaceWithoutAWarning() throws IOException {
        String sample = Files.readString(Prerequisites.shared("samples/nfd.conf"));
        Prerequisites.libpcap();
        try (Namespace host = new Namespace();
                Namespace neighbour = new Namespace();
                Router router = new Router(directory).in(host).configure(sample)) {
            host.link("eth0", "10.0.0.1/24", neighbour, "10.0.0.2/24");
            router.start();
            assertThat(host.run("ss", "-Hltux")).contains("/run/nfd/nfd.sock");
            assertThat(host.run("ss", "-Hltun")).contains("0.0.0.0:6363", "0.0.0.0:9696");
            Await.until(
                    "the multicast faces",
                    () -> {
                        String faces = router.ctl("ndn:face-list").succeeded();
                        return faces.contains("udp4://224.0.23.170:56363")
                                && faces.contains("ether://[01:00:5e:00:17:aa]");
                    });
            assertThat(router.ctl("ndn:strategy-list").succeeded())
                    .containsPattern("/ndn/broadcast .*multicast");
            assertThat(router.process().err()).isEmpty();
        }
    }
}
