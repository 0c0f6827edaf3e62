package org.waypost.forwarder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.waypost.api.table.FibChange;
import org.waypost.packet.Name;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class ForwardingTableTest {
    private record Hop(Name prefix, long faceId) {}

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");

    @Test
    void aClosingFaceTakesJustItsOwnNextHopsHoweverTheyCameAndWent() {
        Random random = new Random(1);
        Peer staying = router.peer();
        Set<Hop> expected = new HashSet<>();
        for (int round = 0; round < 20; round++) {
            Peer leaving = router.peer();
            for (int step = 0; step < 500; step++) {
                Hop hop =
                        new Hop(
                                Name.parse("/" + random.nextInt(30)),
                                (random.nextBoolean() ? staying : leaving).face().id());
                if (random.nextBoolean()) {
                    router.fib().apply(FibChange.add(hop.prefix(), hop.faceId(), step));
                    expected.add(hop);
                } else {
                    router.fib().apply(FibChange.remove(hop.prefix(), hop.faceId()));
                    expected.remove(hop);
                }
            }
            leaving.port().close("test");
            net.time().settle();
            expected.removeIf(hop -> hop.faceId() == leaving.face().id());

            assertThat(hops()).containsExactlyInAnyOrderElementsOf(expected);
        }
        staying.port().close("test");
        net.time().settle();
        assertThat(router.fib().entries()).isEmpty();
    }

    private List<Hop> hops() {
        return router.fib().entries().stream()
                .flatMap(
                        entry ->
                                entry.nextHops().stream()
                                        .map(hop -> new Hop(entry.prefix(), hop.face().id())))
                .toList();
    }
}
