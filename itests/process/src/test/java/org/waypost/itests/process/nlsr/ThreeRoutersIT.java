package org.waypost.itests.process.nlsr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Distribution;
import org.waypost.itests.Prerequisites;

/** A line of three Waypost processes, with validation on: a, UDP, b, TCP, c. */
class ThreeRoutersIT {
    @TempDir Path directory;

    private Host host(String name) throws IOException {
        Path home = directory.resolve("net").resolve(name + "_r");
        String generated = Files.readString(home.resolve("nlsr.conf"));
        return new Host(name, true, home)
                .secure(generated.substring(generated.indexOf("\nsecurity")));
    }

    @Test
    void theyConvergeAndTakeCommands() throws IOException {
        Prerequisites.root();
        Distribution.waypost(
                        "keys",
                        "nlsr",
                        "--network",
                        "/ndn",
                        "-o",
                        directory.resolve("net"),
                        "a/r",
                        "b/r",
                        "c/r")
                .env("HOME", directory)
                .run()
                .succeeded();
        try (Host a = host("a");
                Host b = host("b");
                Host c = host("c")) {
            a.join(b, 1, "udp4");
            b.join(c, 2, "tcp4");
            Stream.of(a, b, c).parallel().forEach(Host::start);

            awaitAnswer(a, c.prefix());
            awaitAnswer(c, a.prefix());
            assertThat(b.router.ctl("ndn:nlsr-neighbors").succeeded())
                    .containsPattern("/ndn/a/\\S+ +active +\\d+ +udp4://10.0.1.1:6363 +10")
                    .containsPattern("/ndn/c/\\S+ +active +\\d+ +tcp4://10.0.2.2:6363 +10");
            assertThat(a.router.ctl("ndn:nlsr-routing", c.routerName()).succeeded())
                    .containsPattern("/ndn/c/\\S+ +/ndn/b/\\S+ +udp4://10.0.1.2:6363 +20");

            assertThat(c.router.ctl("ndn:nlsr-advertise", "/c/more", "cost", 3, "save").succeeded())
                    .contains("/c/more is advertised at cost 3");
            Await.until(
                    "the new prefix",
                    () -> a.router.ctl("ndn:nlsr-lsdb").succeeded().contains("/c/more cost 3"));
            assertThat(c.home.resolve("nlsrPrefixes.txt"))
                    .content()
                    .contains("advertise /c/more 3");
            assertThat(c.router.ctl("ndn:nlsr-withdraw", "/c/other").err())
                    .contains("is not advertised");

            c.router.ctl("ndn:nlsr-withdraw", "/c/more", "delete").succeeded();
            Await.until(
                    "the withdrawal",
                    () -> a.router.ctl("ndn:route-show", "/c/more").status() != 0);
            assertThat(a.router.log() + b.router.log() + c.router.log())
                    .doesNotContain("ERROR", "was refused");
        }
    }

    private static void awaitAnswer(Host from, String prefix) {
        Await.until(
                () -> "an answer from " + prefix + " at " + from.describe(),
                () -> from.router.ctl("ndn:ping", prefix, "-c", 1, "-o", 1000).status() == 0);
    }
}
