package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Result;
import org.waypost.itests.Router;

/** Two real routers on loopback, with static and dvr side by side. */
class StaticAndDvrIT {
    private static void configure(Router router, String name, Router neighbour) {
        router.configure(
                router.standardConfig()
                        + """
                        routing {
                          static {
                            route {
                              prefix /configured
                              nexthop udp4://localhost:%2$d
                            }
                          }
                          dvr {
                            name /%1$s
                            face { remote udp://127.0.0.1:%2$d }
                          }
                        }
                        """
                                .formatted(name, neighbour.port()));
    }

    private static void awaitRoute(Router router, String prefix) {
        Await.until(
                "a route for " + prefix, () -> router.ctl("ndn:route-list").out().contains(prefix));
    }

    @Test
    void routesAreLearnedSavedAndBackAfterARestart(@TempDir Path first, @TempDir Path second)
            throws IOException {
        try (Router a = new Router(first);
                Router b = new Router(second)) {
            configure(a, "a", b);
            configure(b, "b", a);
            a.start();
            b.start();
            b.ctl("ndn:ping-server", "start", "/learned").succeeded();
            awaitRoute(a, "/learned");
            a.ctl("ndn:ping", "/learned", "-c", "1").succeeded();
            a.ctl("ndn:route-add", "/by-hand", "udp://127.0.0.1:" + b.port()).succeeded();
            assertThat(a.ctl("ndn:route-save").succeeded()).contains(": 1.");

            a.stop();
            a.start();

            List.of("/by-hand", "/configured", "/learned").forEach(prefix -> awaitRoute(a, prefix));
            assertThat(a.ctl("ndn:dvr-config", "route-ttl", "45000").succeeded()).contains("45");
            a.ctl("ndn:routing-disable", "dvr").succeeded();
            assertThat(a.ctl("ndn:route-list").succeeded())
                    .doesNotContain("/learned")
                    .contains("/by-hand");
            assertThat(a.ctl("ndn:routing-list").succeeded()).containsPattern("dvr +127 +disabled");

            Files.writeString(a.state().resolve("saved-routes"), "garbage");
            Result refusal = a.ctl("ndn:route-save");
            assertThat(refusal.status()).isOne();
            assertThat(refusal.err()).contains("saved-routes:1 cannot be used");
        }
    }
}
