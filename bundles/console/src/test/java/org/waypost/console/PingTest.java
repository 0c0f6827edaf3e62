package org.waypost.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.Face;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;

class PingTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(2);
    private final Console a = new Console(net, "a");
    private final Console b = new Console(net, "b");

    @BeforeEach
    void routeToB() {
        net.wire("a", "b", Duration.ofMillis(5));
        a.ok("route-add /b virtual://b");
    }

    @Test
    void measuresRoundTripsAcrossTwoRouters() {
        b.ok("ping-server start /b");
        assertThat(a.ok("ping /b -c 2 -n 18446744073709551615").out())
                .isEqualTo(
                        """
                data from /b: seq=18446744073709551615 time=10.000 ms
                data from /b: seq=0 time=10.000 ms
                /b: 2 sent, 2 received, 0 nacked, 0 timed out, 0.0% loss; \
                rtt min/avg/max/mdev 10.000/10.000/10.000/0.000 ms
                """);
        assertThat(b.ok("ping-server list --json").column("answered")).containsExactly("2");
    }

    @Test
    void speaksTheNdnpingProtocol() {
        Peer server = a.router.serve("/c/ping");
        a.ok("ping /c -c 1 -n 41 -p me -o 700");
        Interest probe = server.interests().get(0);
        assertThat(probe.name().toString()).isEqualTo("/c/ping/me/41");
        assertThat(probe.mustBeFresh()).isTrue();
        assertThat(probe.canBePrefix()).isFalse();
        assertThat(probe.lifetimeMillis()).isEqualTo(700);

        a.ok("ping-server start /a -s 100 -f 250");
        Data answer = (Data) a.router.peer().fetch("/a/ping/9").orElseThrow();
        assertThat(answer.content()).hasSize(100);
        assertThat(answer.freshnessMillis()).isEqualTo(250);
    }

    @Test
    void showsTheReasonOfANackAndFails() {
        Console.Result result = a.run("ping /b -c 1 -n 1");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out())
                .contains("nack from /b: seq=1 time=10.000 ms reason=NoRoute", "100.0% loss");
        assertThat(result.err()).contains("ndn:route-list");
    }

    @Test
    void someLossIsStillASuccess() {
        Peer server = a.router.serve("/c");
        a.after(Duration.ofMillis(250), server::fallSilent);
        Console.Result result = a.ok("ping /c -c 4 -i 100 -o 50 --json");
        assertThat(result.out()).hasLineCount(5).contains("\"type\":\"timeout\"");
        assertThat(result.field("lossPercent")).isEqualTo("25");
    }

    @Test
    void ctrlCGivesTheSummaryAndLeavesNoFace() {
        b.ok("ping-server start /b");
        List<Face> before = a.router.faces().list();
        a.pressCtrlCAfter(Duration.ofMillis(2003));
        assertThat(a.ok("ping /b").out())
                .contains("3 sent, 2 received, 0 nacked, 0 timed out, 1 pending, 0.0% loss");
        assertThat(a.router.faces().list()).isEqualTo(before);
    }

    @Test
    void endsWhenNobodyReadsOrItsPluginLeaves() {
        List<Face> before = a.router.faces().list();
        OutputStream closed =
                new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        throw new IOException("closed");
                    }
                };
        assertThat(a.run("ping /b", closed).status()).isEqualTo(130);
        a.after(Duration.ofSeconds(3), a.commands().get("ping")::withdraw);
        a.fails(1, "ping /b");
        assertThat(a.router.faces().list()).isEqualTo(before);
    }

    @Test
    void aServerEndsByCommandOrWithItsFace() {
        a.ok("ping-server start /a");
        assertThat(a.fails(1, "ping-server start /a")).contains("already");
        a.ok("ping-server stop /a");
        a.fails(1, "ping /a -c 1");
        a.ok("face-destroy " + a.ok("ping-server start /a --json").field("face"));
        assertThat(a.ok("ping-server list --json").out()).isEqualTo("[]\n");
    }
}
