package org.waypost.transport.ether;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.waypost.api.face.FaceException.Kind.EXISTS;
import static org.waypost.api.face.FaceException.Kind.UNREACHABLE;
import static org.waypost.api.face.FaceException.Kind.UNSUPPORTED;
import static org.waypost.testkit.ChildJvm.ip;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.LinkType;
import org.waypost.api.face.Persistency;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.pcap.CaptureShelf;
import org.waypost.pcap.Host;
import org.waypost.testkit.ChildJvm;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;

class EtherTransportTest {
    private static final FaceSettings PERMANENT = FaceSettings.of(Persistency.PERMANENT);
    private static final String A0 = "02:00:00:00:00:0a";
    private static final String B0 = "02:00:00:00:00:0b";

    @BeforeEach
    void needRoot() {
        assumeTrue(ChildJvm.canUse(ChildJvm.IN_NAMESPACE), "making a namespace needs root");
        assumeTrue(
                Host.obstacle().isEmpty() || "true".equals(System.getenv("CI")),
                () -> Host.obstacle().orElseThrow());
    }

    @Test
    void facesCarryPacketsAndFollowTheirInterfaces() throws IOException {
        assertThat(ChildJvm.run(List.of("unshare", "--net"), TwoRouters.class))
                .doesNotContain("WARN org.waypost.io", "WARN org.waypost.transport", "ERROR");
    }

    @Test
    void saysThatLibpcapIsMissing() throws IOException {
        assertThat(
                        ChildJvm.run(
                                ChildJvm.IN_NAMESPACE,
                                Hindered.class,
                                "-Dorg.pcap4j.core.pcapLibName=absent"))
                .contains(":2: there will be no Ethernet faces: libpcap does not load");
    }

    @Test
    void saysThatTheRightToCaptureIsMissing() throws IOException {
        List<String> withoutTheRight =
                List.of(
                        "unshare",
                        "--net",
                        "setpriv",
                        "--bounding-set",
                        "-net_raw",
                        "--inh-caps",
                        "-net_raw");

        assertThat(ChildJvm.run(withoutTheRight, Hindered.class)).contains("CAP_NET_RAW");
    }

    private static FaceRequest request(String mac, String device) {
        return new FaceRequest(
                FaceUri.of("ether", mac), Optional.of(FaceUri.of("dev", device)), PERMANENT);
    }

    static final class Hindered {
        public static void main(String[] none) throws Exception {
            SystemRuntime runtime = new SystemRuntime();
            LiveRouter router = new LiveRouter(runtime);
            router.install(new EtherTransport(runtime, router.faces(), new CaptureShelf(runtime)));
            System.out.println(router.configure("ether { }").warnings());
            assertThat(router.refusal(request(B0, "a0")).kind()).isEqualTo(UNSUPPORTED);
        }
    }

    /** Joined by a veth pair, a0 to b0, on a host that starts with no IP address at all. */
    static final class TwoRouters {
        public static void main(String[] none) throws Exception {
            SystemRuntime runtime = new SystemRuntime();
            LiveRouter a = new LiveRouter(runtime);
            CaptureShelf shelfOfA = new CaptureShelf(runtime);
            EtherTransport transport = a.install(new EtherTransport(runtime, a.faces(), shelfOfA));
            a.configure("ether { listen no\nwhitelist { ether " + A0 + " } }");
            LiveRouter b = new LiveRouter(runtime);
            b.install(new EtherTransport(runtime, b.faces(), new CaptureShelf(runtime)));
            b.configure("ether { whitelist { ifname b* } }");
            WirePeer producer = b.producer("/p");
            WirePeer consumer = a.application();

            addPair();
            Face group = a.awaitFace(face -> face.linkType() == LinkType.MULTI_ACCESS);
            b.awaitFace(face -> face.linkType() == LinkType.MULTI_ACCESS);
            LiveRouter.await("both listen", () -> a.channels().size() + b.channels().size() == 4);
            assertThat(group.remoteUri()).hasToString("ether://[01:00:5e:00:17:aa]");
            assertThat(group.localUri()).hasToString("dev://a0");
            assertThat(ip("maddress show dev a0")).contains("01:00:5e:00:17:aa");
            a.route("/p/m", group);
            consumer.fetch("/p/m/large", producer, 8000);

            Face unicast = a.connect(request(B0, "a0"));
            a.route("/p", unicast);
            consumer.fetch("/p/1", producer, 0);
            consumer.fetch("/p/large", producer, 8000);
            Face accepted = b.awaitFace(face -> face.remoteUri().host().equals(A0));
            assertThat(accepted.settings().persistency()).isEqualTo(Persistency.ON_DEMAND);
            checkRefusals(a);

            a.withdraw(transport);
            transport.close();
            consumer.send(consumer.interest("/p/meanwhile"));
            a.install(new EtherTransport(runtime, a.faces(), shelfOfA));
            consumer.expect(producer.answer(10));
            assertThat(a.openFaces()).contains(group, unicast);

            ip("link set a0 mtu 9000");
            ip("link set b0 mtu 9000");
            LiveRouter.await(
                    "the MTU has grown",
                    () -> unicast.mtu().getAsInt() + accepted.mtu().getAsInt() == 2 * 8800);
            consumer.fetch("/p/jumbo", producer, 8000);

            ip("link set a0 down");
            LiveRouter.await("they are down", () -> !unicast.isUp() && !accepted.isUp());
            ip("link delete a0");
            LiveRouter.await("they have closed", () -> group.isClosed() && accepted.isClosed());
            addPair();
            LiveRouter.await("it is back", () -> unicast.isUp() && b.channels().size() == 2);
            consumer.fetch("/p/back", producer, 8000);
        }

        private static void checkRefusals(LiveRouter router) {
            assertThat(router.refusal(request(B0, "a0")).kind()).isEqualTo(EXISTS);
            assertThat(router.refusal(request(B0, "none0")).kind()).isEqualTo(UNREACHABLE);
            assertThat(router.refusal(request("01:00:5e:00:17:ab", "a0")).kind())
                    .isEqualTo(UNSUPPORTED);
            assertThat(router.refusal("ether://[" + B0 + "]", PERMANENT).kind())
                    .isEqualTo(UNSUPPORTED);
        }

        private static void addPair() throws IOException {
            ip("link add a0 address " + A0 + " type veth peer name b0 address " + B0);
            ip("link set a0 up");
            ip("link set b0 up");
        }
    }
}
