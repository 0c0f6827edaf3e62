package org.waypost.forwarder.face;

import java.time.Duration;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;

/**
 * The Interest that asks a peer for a sign of life. No forwarder may pass it on, so NFD answers it
 * with a Nack.
 */
final class Probes {
    private static final Interest PROBE =
            Interest.builder(Name.parse("/localhop/liveness"))
                    .nonce(0)
                    .lifetime(Duration.ofSeconds(1))
                    .hopLimit(1)
                    .build();
    private static final int LENGTH = PROBE.wire().length;

    private Probes() {}

    static byte[] frame(int nonce) {
        return PROBE.withNonce(nonce).wire();
    }

    /** Whether this is a probe or its Nack. For nearly all packets the length decides. */
    static boolean includes(Packet packet) {
        return packet.wire().length == LENGTH && packet.name().equals(PROBE.name());
    }
}
