package org.waypost.transport.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.waypost.testkit.ChildJvm.ip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.LinkType;
import org.waypost.api.face.Persistency;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.testkit.ChildJvm;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;

/** Two routers in a namespace, joined by two veth pairs: a0 to b0, and a1 to b1. */
class MulticastTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void facesCarryPacketsAndFollowTheirInterfaces(boolean portable) throws IOException {
        assumeTrue(ChildJvm.canUse(ChildJvm.IN_NAMESPACE), "making a namespace needs root");

        String output =
                ChildJvm.run(
                        ChildJvm.IN_NAMESPACE,
                        MulticastTest.class,
                        "-D" + SystemRuntime.PORTABLE_PROPERTY + "=" + portable);

        assertThat(output)
                .doesNotContain("WARN org.waypost.io", "WARN org.waypost.transport", "ERROR");
    }

    public static void main(String[] none) throws Exception {
        // Both ends are on one host, and need their IPv6 addresses at once.
        Files.writeString(Path.of("/proc/sys/net/ipv4/conf/all/accept_local"), "1");
        Files.writeString(Path.of("/proc/sys/net/ipv6/conf/default/accept_dad"), "0");
        addPair(0);
        SystemRuntime runtime = new SystemRuntime();
        LiveRouter a = new LiveRouter(runtime);
        UdpTransport transport = a.install(new UdpTransport(runtime, runtime, a.faces()));
        a.configure("udp { whitelist { ifname a* } }");
        SystemRuntime other = new SystemRuntime();
        LiveRouter b = new LiveRouter(other);
        b.install(new UdpTransport(other, other, b.faces()));
        b.configure("udp { port 7000\nmcast_ad_hoc yes\nblacklist { ifname a? } }");
        WirePeer producer = b.producer("/p");
        WirePeer consumer = a.application();

        Face v4 = from(a, "udp4://10.9.0.1:");
        Face v6 = a.awaitFace(face -> face.remoteUri().scheme().equals("udp6"));
        assertThat(v4.remoteUri()).hasToString("udp4://224.0.23.170:56363");
        assertThat(v6.remoteUri()).hasToString("udp6://[ff02::1234%a0]:56363");
        assertThat(v4.linkType()).isEqualTo(LinkType.MULTI_ACCESS);
        assertThat(v4.allowedPersistencies()).containsExactly(Persistency.PERMANENT);
        assertThat(from(b, "udp4://10.9.0.2:").linkType()).isEqualTo(LinkType.AD_HOC);

        addPair(1);
        LiveRouter.await("both have four faces", () -> count(a) == 4 && count(b) == 4);
        a.route("/p/4", v4);
        a.route("/p/6", v6);
        consumer.fetch("/p/4/x", producer, 8000);
        consumer.fetch("/p/6/x", producer, 8000);
        assertThat(b.openFaces())
                .filteredOn(face -> !face.isLocal() && face.counters().inInterests() > 0)
                .as("only the faces on b0 hear what a0 sends")
                .hasSize(2);
        fetchBurstAboveTheMtu(runtime.forwarding(), consumer, producer);
        assertThat(v4.counters().inInterests() + v6.counters().inInterests()).isZero();

        a.withdraw(transport);
        transport.close();
        a.install(new UdpTransport(runtime, runtime, a.faces()));
        consumer.fetch("/p/4/upgraded", producer, 10);

        ip("link set a1 down");
        LiveRouter.await("the faces on a1 have closed", () -> count(a) == 2);
        assertThat(a.openFaces()).contains(v4, v6);
        a.configure("udp { mcast no }");
        assertThat(count(a)).isZero();
    }

    /** The kernel refuses to cut these from one buffer, so they have to leave one by one. */
    private static void fetchBurstAboveTheMtu(EventLoop loop, WirePeer consumer, WirePeer producer)
            throws IOException {
        CompletableFuture<Boolean> allQueued = new CompletableFuture<>();
        loop.execute(allQueued::join);
        for (int i = 0; i < 5; i++) {
            consumer.send(consumer.interest("/p/4/" + i + "x".repeat(3000)));
        }
        allQueued.complete(true);
        for (int i = 0; i < 5; i++) {
            consumer.expect(producer.answer(10));
        }
    }

    private static int count(LiveRouter router) {
        return router.faces().portsOf("udp").size();
    }

    private static Face from(LiveRouter router, String local) {
        return router.awaitFace(face -> face.localUri().toString().startsWith(local));
    }

    private static void addPair(int n) throws IOException {
        ip("link add a%d type veth peer name b%d".formatted(n, n));
        ip("address add 10.9.%d.1/24 dev a%d".formatted(n, n));
        ip("address add 10.9.%d.2/24 dev b%d".formatted(n, n));
        ip("link set a" + n + " up");
        ip("link set b" + n + " up");
    }
}
