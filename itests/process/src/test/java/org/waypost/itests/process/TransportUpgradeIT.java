package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Command;
import org.waypost.itests.Namespace;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Router;

/** Two routers on one cable, while every transport bundle of one is updated. */
class TransportUpgradeIT {
    private static final List<String> TRANSPORTS =
            List.of("unix", "tcp", "udp", "websocket", "ether");
    private static final Map<String, String> PEERS =
            Map.of(
                    "/tcp", "tcp4://10.7.0.2:6363",
                    "/udp", "udp4://10.7.0.2:6363",
                    "/ether", "ether://[02:00:00:00:00:02]");

    @TempDir Path directory;

    @Test
    void facesAndRoutesStayAndTheOldCodeGoes() {
        Prerequisites.libpcap();
        try (Namespace left = new Namespace();
                Namespace right = new Namespace();
                Router a = router("a", left);
                Router b = router("b", right)) {
            left.link("eth0", "10.7.0.1/24", right, "10.7.0.2/24");
            right.run("ip", "link", "set", "eth0", "address", "02:00:00:00:00:02");
            a.start();
            b.start();
            PEERS.forEach(
                    (prefix, peer) -> {
                        b.ctl("ndn:ping-server", "start", prefix).succeeded();
                        String local = prefix.equals("/ether") ? " local dev://eth0" : "";
                        a.ctl("ndn:face-create '" + peer + "'" + local).succeeded();
                        a.ctl("ndn:route-add " + prefix + " '" + peer + "'").succeeded();
                    });
            pingAll(a);

            for (String name : TRANSPORTS) {
                a.ctl("bundle:update", "org.waypost.transport." + name).succeeded();
            }

            pingAll(a);
            assertThat(a.log()).doesNotContainPattern("Closed face \\d+ \\((tcp|udp|ether)");
            awaitOneCopyOfEachTransport(a);
        }
    }

    private static void pingAll(Router router) {
        for (String prefix : PEERS.keySet()) {
            router.ctl("ndn:ping", prefix, "-c", 1).succeeded();
        }
    }

    /** Not for ether, whose old class loader is kept by a thread of JNA. */
    private static void awaitOneCopyOfEachTransport(Router router) {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        long pid = router.process().pid();
        List<String> names = TRANSPORTS.stream().filter(name -> !name.equals("ether")).toList();
        List<Long> copies = new ArrayList<>();
        Await.until(
                () -> "one copy each of " + names + ", not " + copies,
                () -> {
                    Command.of(jcmd, pid, "GC.run").run().succeeded();
                    String classes = Command.of(jcmd, pid, "VM.class_hierarchy").run().succeeded();
                    copies.clear();
                    for (String name : names) {
                        Pattern main = Pattern.compile("transport\\." + name + "\\.\\w+Transport/");
                        copies.add(main.matcher(classes).results().count());
                    }
                    return copies.stream().allMatch(count -> count == 1);
                });
    }

    private Router router(String name, Namespace host) {
        Router router = new Router(directory.resolve(name)).in(host);
        return router.configure(
                """
                face_system {
                  unix { path "%s" }
                  tcp { }
                  udp { }
                  websocket { }
                  ether { }
                }
                """
                                .formatted(router.socket())
                        + Router.OPEN_MANAGEMENT);
    }
}
