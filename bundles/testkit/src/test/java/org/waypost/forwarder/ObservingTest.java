package org.waypost.forwarder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.waypost.api.Cancellable;
import org.waypost.packet.Data;
import org.waypost.packet.Packet;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class ObservingTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("a");

    @Test
    void aTapThatThrowsIsRemovedAndCostsNoPacket() {
        AtomicInteger calls = new AtomicInteger();
        List<Packet> seen = new ArrayList<>();
        router.faces()
                .tap(
                        (face, incoming, packet) -> {
                            throw new IllegalStateException("call " + calls.incrementAndGet());
                        });
        Cancellable tap = router.faces().tap((face, incoming, packet) -> seen.add(packet));
        router.serve("/v");

        assertThat(router.peer().fetch("/v/1")).containsInstanceOf(Data.class);
        tap.cancel();
        router.peer().fetch("/v/2");

        assertThat(calls).hasValue(1);
        assertThat(seen).hasSize(4);
    }
}
