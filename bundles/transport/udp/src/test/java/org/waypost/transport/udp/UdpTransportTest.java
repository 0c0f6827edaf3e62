package org.waypost.transport.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.waypost.api.face.FaceException.Kind.EXISTS;
import static org.waypost.api.face.FaceException.Kind.UNREACHABLE;
import static org.waypost.api.face.FaceException.Kind.UNSUPPORTED;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.IpText;
import org.waypost.api.face.Persistency;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;

@ParameterizedClass(name = "portable={0}")
@ValueSource(booleans = {false, true})
@Timeout(60)
class UdpTransportTest {
    private static final FaceSettings PERSISTENT = FaceSettings.of(Persistency.PERSISTENT);

    @Parameter boolean portable;
    private int port = WirePeer.freePort();
    private SystemRuntime runtime;
    private LiveRouter router;
    private UdpTransport transport;
    private WirePeer producer;
    private String peerUri;

    @BeforeEach
    void start() throws Exception {
        runtime = new SystemRuntime(portable);
        router = new LiveRouter(runtime);
        transport = router.install(new UdpTransport(runtime, runtime, router.faces()));
        producer = router.producer("/p");
        configure("");
    }

    @AfterEach
    void stop() {
        router.close();
        runtime.close();
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, udp4://127.0.0.1:", "::1, udp6://[::1]:"})
    void aPeersPacketMakesAFaceThatThenExists(String host, String uri) throws Exception {
        assumeTrue(runtime.hasAddress(IpText.parse(host).orElseThrow()), "no such address here");

        peer(host).fetch("/p/1", producer, 8000);

        Face face = faceOfPeer();
        assertThat(face.localUri()).hasToString(uri + port);
        assertThat(face.isLocal()).isFalse();
        assertThat(face.mtu()).hasValue(8800);
        assertThat(face.settings().persistency()).isEqualTo(Persistency.ON_DEMAND);
        assertThat(face.expiresIn()).isPresent();
        FaceException refusal = router.refusal(peerUri, PERSISTENT);
        assertThat(refusal.kind()).isEqualTo(EXISTS);
        assertThat(refusal.existing()).contains(face);
    }

    @Test
    void aBurstOfMixedSizesArrivesAsItsOwnDatagramsInOrder() throws Exception {
        WirePeer peer = peer("127.0.0.1");
        router.route("/q", router.connect(peerUri, PERSISTENT));
        WirePeer consumer = router.application();
        List<byte[]> burst = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            burst.add(consumer.interest("/q/" + (1000 + i) + "x".repeat(i < 100 ? 0 : i / 3 % 4)));
        }

        runtime.forwarding().call(() -> sendAll(consumer, burst)).join();

        for (byte[] interest : burst) {
            assertThat(peer.receive()).isEqualTo(interest);
        }
    }

    @Test
    void badDatagramsAreCountedAndTheFaceGoesOn() throws Exception {
        WirePeer peer = peer("127.0.0.1");

        peer.send(new byte[8801]);
        peer.send(new byte[20_000]);
        peer.send(new byte[] {5, 9, 1});
        peer.fetch("/p/1", producer, 10);

        assertThat(faceOfPeer().counters().drops())
                .containsEntry(DropReason.TOO_LARGE, 2L)
                .containsEntry(DropReason.MALFORMED, 1L);
    }

    @Test
    void withoutListeningOnlyDialledPeersAreHeard() throws Exception {
        configure("listen no\nunicast_mtu 1400");
        WirePeer stranger = peer("127.0.0.1");
        WirePeer friend = peer("127.0.0.1");
        Face face = router.connect(peerUri, PERSISTENT);

        stranger.send(stranger.interest("/p/stranger"));
        friend.fetch("/p/friend", producer, 10);

        assertThat(router.faces().portsOf("udp")).hasSize(1);
        assertThat(face.mtu()).hasValue(1400);
    }

    @Test
    void aPeerGetsANewFaceAfterItsOldOneClosed() throws Exception {
        WirePeer peer = peer("127.0.0.1");
        peer.fetch("/p/1", producer, 10);
        Face first = faceOfPeer();

        router.faces().close(first.id(), "test");
        runtime.forwarding().call(() -> true).join();
        peer.fetch("/p/2", producer, 10);

        assertThat(faceOfPeer().id()).isGreaterThan(first.id());
    }

    @Test
    void anOldPortServesItsFacesUntilTheyClose() throws Exception {
        WirePeer peer = peer("127.0.0.1");
        peer.fetch("/p/1", producer, 10);
        Face face = faceOfPeer();
        int oldPort = port;

        port = WirePeer.freePort();
        configure("");

        peer.fetch("/p/2", producer, 10);
        peer("127.0.0.1").fetch("/p/3", producer, 10);
        assertThat(isFree(oldPort)).isFalse();
        router.faces().close(face.id(), "test");
        LiveRouter.await("the old port is free", () -> isFree(oldPort));
    }

    @Test
    void packetsFlowThroughAnUpgrade() throws Exception {
        WirePeer peer = peer("127.0.0.1");
        peer.fetch("/p/before", producer, 10);
        Face face = faceOfPeer();
        WeakReference<UdpTransport> old = new WeakReference<>(transport);

        router.withdraw(transport);
        transport.close();
        peer.fetch("/p/meanwhile", producer, 10);
        transport = router.install(new UdpTransport(runtime, runtime, router.faces()));
        peer.fetch("/p/after", producer, 10);

        assertThat(router.refusal(peerUri, PERSISTENT).existing()).contains(face);
        LiveRouter.awaitCollected(old);
    }

    @Test
    void refusesWhatNfdRefuses() throws Exception {
        String uri = "udp4://127.0.0.1:" + WirePeer.freePort();
        assertThat(
                        List.of(
                                router.refusal("udp4://224.0.23.170:56363", PERSISTENT),
                                router.refusal(uri, FaceSettings.of(Persistency.ON_DEMAND)),
                                router.refusal(uri, PERSISTENT.withLocalFields(true)),
                                router.refusal(uri, PERSISTENT.withMtu(OptionalInt.of(63)))))
                .allMatch(refusal -> refusal.kind() == UNSUPPORTED);
        configure("enable_v4 no");
        assertThat(router.refusal(uri, PERSISTENT).kind()).isEqualTo(UNREACHABLE);
    }

    @Test
    void badSettingsChangeNothing() throws Exception {
        try (DatagramSocket taken = new DatagramSocket()) {
            assertThatThrownBy(() -> configure("port " + taken.getLocalPort()))
                    .hasMessageContaining(":4: cannot listen on udp4://0.0.0.0:")
                    .hasMessageContaining("address already in use");
        }
        assertThatThrownBy(() -> configure("mcast_group 192.0.2.1\nmcast_group_v6 224.0.0.1"))
                .hasMessageContaining("not an IPv4 multicast address")
                .hasMessageContaining("not an IPv6 multicast address");
        assertThatThrownBy(() -> configure("enable_v4 no\nenable_v6 no"))
                .hasMessageContaining("both no");

        peer("127.0.0.1").fetch("/p/1", producer, 10);
    }

    private static boolean sendAll(WirePeer peer, List<byte[]> frames) {
        try {
            for (byte[] frame : frames) {
                peer.send(frame);
            }
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isFree(int port) {
        try (DatagramSocket probe = new DatagramSocket(port)) {
            return probe.isBound();
        } catch (SocketException e) {
            return false;
        }
    }

    private Face faceOfPeer() {
        return router.awaitFace(face -> face.remoteUri().toString().equals(peerUri));
    }

    private void configure(String keys) throws ConfigException {
        router.configure("udp { port " + port + "\nmcast no\n" + keys + " }");
    }

    private WirePeer peer(String host) throws IOException {
        DatagramSocket socket = new DatagramSocket(new InetSocketAddress(host, 0));
        socket.setReceiveBufferSize(1 << 20);
        socket.connect(new InetSocketAddress(host, port));
        peerUri =
                FaceUri.ofIp("udp", (InetSocketAddress) socket.getLocalSocketAddress()).toString();
        return WirePeer.datagrams(socket);
    }
}
