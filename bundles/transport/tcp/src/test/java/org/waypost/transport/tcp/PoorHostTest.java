package org.waypost.transport.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.io.socket.Failures;
import org.waypost.testkit.ChildJvm;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;

/** A host with no IPv6 and few descriptors. */
class PoorHostTest {
    private static final List<String> FEW_DESCRIPTORS = List.of("prlimit", "--nofile=256");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRouterWarnsAndCarriesOn(boolean portable) throws IOException {
        assumeTrue(ChildJvm.canUse(FEW_DESCRIPTORS), "prlimit is missing");

        String output =
                ChildJvm.run(
                        FEW_DESCRIPTORS,
                        PoorHostTest.class,
                        "-Djava.net.preferIPv4Stack=true",
                        "-D" + SystemRuntime.PORTABLE_PROPERTY + "=" + portable);

        assertThat(output)
                .contains("this host has no IPv6")
                .containsOnlyOnce("cannot accept connections for now: too many open files");
    }

    @Test
    void connectionsLeaveDescriptorsForOtherHostsAndForFiles() throws IOException {
        assumeTrue(ChildJvm.canUse(FEW_DESCRIPTORS), "prlimit is missing");
        assertThat(ChildJvm.run(FEW_DESCRIPTORS, Crowd.class))
                .containsOnlyOnce(
                        "refuses connections from 127.0.0.2: nearly all of the router's 256");
    }

    static final class Crowd {
        public static void main(String[] none) throws Exception {
            SystemRuntime runtime = new SystemRuntime();
            LiveRouter router = new LiveRouter(runtime);
            router.install(new TcpTransport(runtime, runtime, router.faces()));
            var address =
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), WirePeer.freePort());
            router.configure("tcp { port " + address.getPort() + " }");
            WirePeer producer = router.producer("/p");

            List<WirePeer> crowd = new ArrayList<>();
            try {
                while (crowd.size() < 256) {
                    SocketChannel one =
                            SocketChannel.open().bind(new InetSocketAddress("127.0.0.2", 0));
                    one.connect(address);
                    WirePeer peer = WirePeer.stream(one);
                    crowd.add(peer);
                    peer.send(peer.interest("/nowhere"));
                    peer.receive();
                }
            } catch (IOException refused) {
                assertThat(crowd).hasSizeGreaterThan(20);
            }

            WirePeer.stream(SocketChannel.open(address)).fetch("/p/other", producer, 10);
            assertThat(takeAllDescriptors()).hasSizeGreaterThan(32);
        }
    }

    public static void main(String[] none) throws Exception {
        SystemRuntime runtime = new SystemRuntime();
        LiveRouter router = new LiveRouter(runtime);
        router.install(new TcpTransport(runtime, runtime, router.faces()));
        InetSocketAddress address =
                new InetSocketAddress(InetAddress.getLoopbackAddress(), WirePeer.freePort());
        System.out.println(router.configure("tcp { port " + address.getPort() + " }").warnings());
        WirePeer producer = router.producer("/p");
        WirePeer established = WirePeer.stream(SocketChannel.open(address));
        established.fetch("/p/before", producer, 10);
        // Classes in a directory, unlike those in a bundle, cannot be loaded without a descriptor.
        Failures.causeOf(new IOException("any"));
        SocketChannel late = SocketChannel.open();

        List<SocketChannel> hoard = takeAllDescriptors();
        late.connect(address);
        established.fetch("/p/during/1", producer, 10);
        established.fetch("/p/during/2", producer, 10);
        for (SocketChannel each : hoard) {
            each.close();
        }

        WirePeer.stream(late).fetch("/p/after", producer, 10);
    }

    private static List<SocketChannel> takeAllDescriptors() {
        List<SocketChannel> hoard = new ArrayList<>();
        try {
            while (true) {
                hoard.add(SocketChannel.open());
            }
        } catch (IOException exhausted) {
            return hoard;
        }
    }
}
