package org.waypost.itests.process.nlsr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Prerequisites;

/** Lines of three routers in which Waypost alternates with NFD and NLSR, with validation on. */
class RealNlsrIT {
    @TempDir Path directory;

    /** The four lines mostly wait for timers, so they run side by side. */
    @TestFactory
    List<DynamicTest> mixedLines() {
        Stream.of("nfd", "nlsr", "nlsrc", "ndnsec", "ndnping").forEach(Prerequisites::peer);
        Prerequisites.shared("samples/nlsr.conf");
        Prerequisites.root();
        ExecutorService threads = Executors.newCachedThreadPool();
        List<DynamicTest> tests = new ArrayList<>();
        for (boolean waypostAtEnds : List.of(false, true)) {
            for (boolean hyperbolic : List.of(false, true)) {
                Path place = directory.resolve("line" + tests.size());
                Future<?> run =
                        threads.submit(
                                () -> {
                                    runLine(place, waypostAtEnds, hyperbolic);
                                    return null;
                                });
                String layout =
                        waypostAtEnds ? "Waypost - NLSR - Waypost" : "NLSR - Waypost - NLSR";
                tests.add(
                        DynamicTest.dynamicTest(
                                layout + (hyperbolic ? ", hyperbolic" : ", link-state"), run::get));
            }
        }
        threads.shutdown();
        return tests;
    }

    private static void runLine(Path place, boolean waypostAtEnds, boolean hyperbolic)
            throws IOException {
        try (Host a = new Host("a", waypostAtEnds, place.resolve("a"));
                Host b = new Host("b", !waypostAtEnds, place.resolve("b"));
                Host c = new Host("c", waypostAtEnds, place.resolve("c"))) {
            List<Host> line = List.of(a, b, c);
            NdnsecHierarchy keys = new NdnsecHierarchy(place.resolve("root"));
            for (Host host : line) {
                keys.equip(host);
                if (hyperbolic) {
                    host.place(10 + line.indexOf(host), 1 + line.indexOf(host) / 2.0);
                }
            }
            a.join(b, 1, "udp4");
            b.join(c, 2, "udp4");
            line.forEach(Host::start);
            awaitAllPings(line);

            for (Host host : line) {
                host.kill();
                if (host.isWaypost) {
                    Files.writeString(host.sequenceFile(), "");
                }
                host.start();
                awaitAllPings(line);
            }
            Host waypost = waypostAtEnds ? a : b;
            Host nlsr = waypostAtEnds ? b : a;
            readStatus(waypost, nlsr, line, hyperbolic);
            changePrefixes(waypost, nlsr);
            // The time-out is 3 s until NFD has answered a probe.
            assertThat(waypost.router.ctl("ndn:face-list", "scheme", "udp4", "--json").succeeded())
                    .containsPattern("\"livenessTimeoutMs\": ?(?!3000\\b)\\d");
            assertThat(waypost.router.log()).doesNotContain("ERROR", "was refused");
        }
    }

    private static void awaitAllPings(List<Host> line) {
        for (Host from : line) {
            line.stream().filter(to -> !to.equals(from)).forEach(from::awaitPing);
        }
    }

    private static void readStatus(Host waypost, Host nlsr, List<Host> line, boolean hyperbolic) {
        String status = waypost.peer("nlsrc", "status");
        line.forEach(
                host ->
                        assertThat(status)
                                .contains(
                                        "OriginRouter: " + host.routerName(),
                                        host.prefix() + " | Cost: 0"));
        assertThat(status)
                .contains(
                        hyperbolic ? "COORDINATE LSA" : "ADJACENCY LSA",
                        "Destination: " + nlsr.routerName());
        assertThat(waypost.peer("nlsrc", "lsdb"))
                .contains("NAME LSA")
                .doesNotContain("Destination");
        assertThat(
                        nlsr.peer(
                                "nlsrc",
                                "-R",
                                waypost.routerName(),
                                "-c",
                                nlsr.routingFile(),
                                "routing"))
                .isEqualTo(waypost.peer("nlsrc", "routing"))
                .contains("NextHop(Uri: udp4://10.0.1.");
        assertThat(waypost.peer("nlsrc", "-R", nlsr.routerName(), "-k", "lsdb"))
                .contains(waypost.prefix());
        assertThat(
                        waypost.router
                                .ctl("ndn:nlsr-remote", nlsr.routerName(), "lsdb", "-k")
                                .succeeded())
                .contains(waypost.prefix() + " cost 0");
        assertThat(
                        waypost.router
                                .ctl("ndn:nlsr-remote", nlsr.routerName(), "routing", "-k")
                                .succeeded())
                .contains(waypost.routerName());
    }

    private static void changePrefixes(Host waypost, Host nlsr) {
        waypost.peer("nlsrc", "advertise", "/more", "cost", 7, "save");
        awaitRoute(nlsr, "/more", true);
        assertThat(nlsr.peer("nlsrc", "lsdb")).contains("/more | Cost: 7");
        waypost.peer("nlsrc", "withdraw", "/more", "delete");
        awaitRoute(nlsr, "/more", false);

        waypost.peer("nfdc", "route", "add", "/client", 255, "origin", "client");
        awaitRoute(nlsr, "/client", true);
        waypost.peer("nfdc", "route", "remove", "/client", 255, "origin", "client");
        awaitRoute(nlsr, "/client", false);
    }

    private static void awaitRoute(Host host, String prefix, boolean present) {
        Await.until(
                () ->
                        (present ? "the route " : "the end of the route ")
                                + prefix
                                + " at "
                                + host.describe(),
                () ->
                        (host.router.peer("nfdc", "route", "show", prefix).run().status() == 0)
                                == present);
    }
}
