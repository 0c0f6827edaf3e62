package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Result;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** The {@code ndn:} commands, through {@code waypost ctl} and Karaf's shell. */
class ConsoleIT {
    @TempDir static Path directory;
    private static Router router;

    @BeforeAll
    static void start() {
        router = new Router(directory).start();
        router.ctl("ndn:ping-server", "start", "/here").succeeded();
    }

    @AfterAll
    static void stop() {
        if (router != null) {
            router.close();
        }
    }

    @Test
    void aNewcomerSeesPacketsFlow() {
        assertThat(router.ctl("ndn:ping", "/here", "-c", 2, "-i", 10).succeeded())
                .contains("data from /here", "2 sent, 2 received");
    }

    @Test
    void namesHostNamesAndLargeNumbersSurviveTheShell() {
        String name = "/a/v=1/b%20c/~d";
        String uri = "udp4://localhost:" + Router.freePort();
        String cost = "18446744073709551615";
        router.ctl("ndn:route-add", name, uri, "cost", cost).succeeded();
        assertThat(router.ctl("ndn:route-show '" + name + "' --json").succeeded())
                .contains("\"prefix\":\"" + name, "udp4://127.0.0.1:", "\"cost\":" + cost);
    }

    @Test
    void aUriWithBracketsNeedsNoQuotes() {
        assertThat(router.ctl("ndn:face-show udp6://[::1]:9").err())
                .contains("there is no face udp6://[::1]:9;");
    }

    @Test
    void aMistakeGetsOneLineAndItsExitStatus() {
        Result result = router.ctl("ndn:strategy-set", "/a", "multicats");
        assertThat(result.status()).isEqualTo(7);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).hasLineCount(1).contains("Did you mean \"multicast\"?");
    }

    @Test
    void pingWorksWithTheCxxToolsInBothDirections() {
        assertThat(router.peer("ndnping", "-c", 1, "/here").run().succeeded())
                .contains("content from /here");
        try (Running server = router.peer("ndnpingserver", "/cxx").start()) {
            Await.until(
                    () -> "the route of " + server,
                    () -> router.ctl("ndn:route-show", "/cxx/ping").status() == 0);
            assertThat(router.ctl("ndn:ping", "/cxx", "-c", 1).succeeded()).contains("1 received");
        }
    }
}
