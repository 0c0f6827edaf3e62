package org.waypost.itests.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.waypost.itests.Running;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.testkit.WirePeer;

/** Two applications on the default socket of a router's own host. */
final class Traffic {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private Traffic() {}

    /** One registers /traffic, and the other fetches from it. */
    static void assertIsForwardedBy(Running router) {
        assertTimeoutPreemptively(
                PATIENCE,
                () -> {
                    try (WirePeer producer = connect(router);
                            WirePeer consumer = connect(router)) {
                        producer.send(registration().wire());
                        Data answer = (Data) producer.receivePacket();
                        assertThat(ControlResponse.decode(answer.content()).code()).isEqualTo(200);
                        for (int i = 0; i < 20; i++) {
                            consumer.fetch("/traffic/" + i, producer, 400 * i);
                        }
                    }
                },
                router::toString);
    }

    private static Interest registration() {
        ControlParameters parameters =
                ControlParameters.EMPTY.with(ControlField.NAME, Name.parse("/traffic"));
        return Interest.builder(
                        Name.parse("/localhost/nfd/rib/register")
                                .append(NameComponent.generic(parameters.encode())))
                .nonce(1)
                .lifetime(PATIENCE)
                .sign(Signer.DIGEST, System.currentTimeMillis(), new byte[8]);
    }

    private static WirePeer connect(Running router) throws IOException {
        String socket = "/proc/" + router.pid() + "/root/run/nfd/nfd.sock";
        return WirePeer.stream(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
    }
}
