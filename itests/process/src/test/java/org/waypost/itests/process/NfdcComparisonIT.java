package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Namespace;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Result;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** Gives NFD and Waypost the same nfdc commands, and compares exit status and output. */
class NfdcComparisonIT {
    /** NFD answers from the snapshot that it made within the last second. */
    private static final long SNAPSHOT_MILLIS = 1100;

    private static final String FACES =
            """
            face create udp://127.0.0.1:7001
            face create udp://127.0.0.1:7001
            face create udp4://127.0.0.1:7001 persistency permanent mtu 1450 reliability on
            face create udp://127.0.0.1:7001 persistency persistent
            face create udp://127.0.0.1:7001 mtu 63
            face create udp://127.0.0.1:7002 congestion-marking off congestion-marking-interval 50 default-congestion-threshold 1000 mtu 9000
            face create udp://127.0.0.1:7002 mtu auto
            face create udp://127.0.0.1:7003 mtu 63
            face create udp://127.0.0.1:7003 mtu junk
            face create udp://127.0.0.1:7003 persistency on-demand
            face create udp://127.0.0.1:7003 local udp://127.0.0.1:7004
            face create udp://[::1]:7005 default-congestion-threshold 9223372036854775807
            face create udp://224.0.23.170:56363
            face create tcp://127.0.0.1:7001
            face create tcp://127.0.0.1:6363 mtu 1000
            face create tcp://127.0.0.1:6363 persistency permanent
            face create tcp://127.0.0.1:6363 mtu 1000 reliability on
            face create ether://[02:00:00:00:00:01] local dev://lo
            face create unix:///run/other.sock
            face create pigeon://roof
            face create
            face list
            face list scheme udp4
            face list remote udp://127.0.0.1:7002
            face list local udp4://127.0.0.1:7999
            face list scheme pigeon
            face show 1
            face show 254
            face show 255
            face show FIRST
            face show 99999
            face show junk
            channel list
            """;

    private static final String ROUTES =
            """
            route add / udp://127.0.0.1:7001 cost 75
            route add /a udp://127.0.0.1:7002 cost 50 no-inherit
            route add /a/b FIRST origin 65 capture expires 600000
            route add /a/b FIRST origin nlsr cost 3
            route add /new udp://127.0.0.1:7006
            route add /a 99999
            route add /a tcp://127.0.0.1:7001
            route add /a ether://[02:00:00:00:00:01]
            route add /null 255 cost 9223372036854775807
            route add DEEP FIRST
            route add /a FIRST cost -1
            route add /a FIRST origin 70000
            route list
            route list nexthop udp://127.0.0.1:7002
            route list origin client
            route list origin autoconf
            route list nexthop 99999
            route show /a/b
            route show /none
            fib list
            route remove /a/b FIRST origin client
            route remove /none FIRST
            route remove /a 99999
            face destroy udp://127.0.0.1:7002
            face destroy 99999
            face destroy udp://127.0.0.1:7999
            route list
            fib list
            """;

    private static final String TABLES =
            """
            strategy set /a /localhost/nfd/strategy/multicast
            strategy set /b /localhost/nfd/strategy/best-route/v=5/retx-suppression-initial~20
            strategy set /c /localhost/nfd/strategy/best-route/v=5/retx-suppression-initial~junk
            strategy set /c /localhost/nfd/strategy/best-route/v=1
            strategy set /c /localhost/nfd/strategy/best-route/v=99
            strategy set /c /localhost/nfd/strategy/none
            strategy set DEEP /localhost/nfd/strategy/multicast
            strategy set / /localhost/nfd/strategy/multicast
            strategy unset /b
            strategy unset /none
            strategy unset /
            strategy list
            strategy show /a/b/c
            strategy show /z
            cs config capacity 100 admit off
            cs config serve off admit on
            cs config
            cs config capacity junk
            cs erase /none
            cs erase /none count 5
            cs erase /none count 0
            cs info
            status show
            status report
            status report xml
            status report yaml
            """;

    /** What differs from run to run, or by a difference that docs/compatibility.md lists. */
    private static final List<List<String>> UNSTABLE =
            List.of(
                    List.of("(faceid=|id=|nexthop=)(25[6-9]|2[6-9]\\d|[3-9]\\d\\d)\\b", "$1N"),
                    List.of(
                            "(/localhost/nfd (nexthop|routes=\\{nexthop|nexthops=\\{faceid))=\\w+",
                            "$1=N"),
                    List.of("(?m)^ */localhost/nfd/rib nexthops=.*$", ""),
                    List.of(
                            "(?m)^.*remote=fd://.*flags=\\{local on-demand point-to-point local-fields.*$",
                            ""),
                    List.of("fd://\\d+", "fd://N"),
                    List.of(":[3-6]\\d{4}\\b", ":PORT"),
                    List.of("\\d+i \\d+d \\d+n \\d+B", "COUNTERS"),
                    List.of("expires=\\d+m?s", "expires=TIME"),
                    List.of("(?m)^ *(version|startTime|currentTime|uptime|n[A-Z]\\w+)=.*$", "$1"),
                    List.of("(Error \\d+ when [^:]+):.*", "$1"));

    private static final Pattern XML_TAG = Pattern.compile("<\\w+");

    private final SoftAssertions softly = new SoftAssertions();

    @Test
    void everySubcommandGivesTheSameResult(@TempDir Path directory) throws InterruptedException {
        Prerequisites.peer("nfd");
        try (var nfdHost = new Namespace();
                var waypostHost = new Namespace();
                Router waypost = place(directory.resolve("waypost"), waypostHost).start();
                Router nfdPlace = place(directory.resolve("nfd"), nfdHost);
                Running nfd = RealNfd.start(nfdPlace)) {
            var nfdSession = new Session(nfdPlace);
            var waypostSession = new Session(waypost);
            boolean changed = true;
            for (String command : (FACES + ROUTES + TABLES).lines().toList()) {
                boolean reads = command.matches("\\w+ (list|show|info|report).*");
                if (reads && changed) {
                    Thread.sleep(SNAPSHOT_MILLIS);
                }
                changed = !reads;
                softly.assertThat(waypostSession.run(command))
                        .as("nfdc %s", command)
                        .isEqualTo(nfdSession.run(command));
            }
            assertThat(nfd.isAlive()).isTrue();
        }
        softly.assertAll();
    }

    private static Router place(Path directory, Namespace host) {
        String transports = "face_system { unix { path \"%s\" }\n tcp { }\n udp { mcast no } }\n";
        Router router = new Router(directory).in(host);
        return router.configure(transports.formatted(router.socket()) + Router.OPEN_MANAGEMENT);
    }

    /**
     * Runs commands on one forwarder. FIRST stands for the first face created, DEEP for a long
     * name.
     */
    private static final class Session {
        private final Router router;
        private String firstFace = "";

        Session(Router router) {
            this.router = router;
        }

        String run(String command) {
            String[] words =
                    command.replace("FIRST", firstFace)
                            .replace("DEEP", "/x".repeat(33))
                            .split(" ", -1);
            Result result = router.peer("nfdc", (Object[]) words).run();
            if (firstFace.isEmpty()) {
                firstFace = result.succeeded().replaceAll("(?s).*? id=(\\d+).*", "$1");
            }
            String output =
                    (result.out() + result.err()).replace(router.socket().toString(), "/SOCKET");
            return "exit "
                    + result.status()
                    + "\n"
                    + (command.endsWith("xml") ? tagsOf(output) : stable(output));
        }

        private static String tagsOf(String xml) {
            return XML_TAG.matcher(xml)
                    .results()
                    .map(tag -> tag.group())
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining(" "));
        }

        private static String stable(String output) {
            String text = output;
            for (List<String> rule : UNSTABLE) {
                text = text.replaceAll(rule.get(0), rule.get(1));
            }
            return text.lines()
                    .filter(line -> !line.isBlank())
                    .sorted()
                    .collect(Collectors.joining("\n"));
        }
    }
}
