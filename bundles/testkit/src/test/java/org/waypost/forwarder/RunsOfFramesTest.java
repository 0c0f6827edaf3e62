package org.waypost.forwarder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.DropReason;
import org.waypost.api.table.FibChange;
import org.waypost.packet.Name;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class RunsOfFramesTest {
    /** Enough for prefetching to begin in each of four shards. */
    private static final int NAMES = 40_000;

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final Peer consumer = router.peer();
    private final Peer producer = router.serve("/");

    private byte[] asking(String name) {
        return consumer.interest(name).build().wire();
    }

    private void receive(Peer from, List<byte[]> run) {
        from.port().loop().execute(() -> from.port().receiveAll(run));
        net.time().settle();
    }

    @Test
    void aBadFrameCostsOnlyItselfAndAPacketSeesThoseBeforeIt() {
        receive(consumer, List.of(asking("/a"), new byte[] {5, 1, 0}, asking("/a"), asking("/b")));

        assertThat(producer.interests())
                .extracting(each -> each.name().toString())
                .containsExactlyInAnyOrder("/a", "/b");
        assertThat(consumer.face().counters().inInterests()).isEqualTo(3);
        assertThat(consumer.face().counters().drops()).containsOnlyKeys(DropReason.MALFORMED);
    }

    @Test
    void aClosedFaceTakesNone() {
        consumer.port().close("test");
        receive(consumer, List.of(asking("/a"), asking("/b")));

        assertThat(producer.interests()).isEmpty();
    }

    @Test
    void largeTablesGiveTheSameAnswers() {
        Peer routed = router.peer();
        router.fib()
                .apply(
                        IntStream.range(0, NAMES)
                                .mapToObj(
                                        i ->
                                                FibChange.add(
                                                        Name.parse("/" + i), routed.face().id(), 0))
                                .toList());
        receive(
                consumer,
                IntStream.range(0, NAMES)
                        .mapToObj(i -> asking("/" + i + "/x"))
                        .limit(1000)
                        .toList());
        assertThat(routed.interests()).hasSize(1000);
        for (int from = 0; from < NAMES; from += 16) {
            List<String> names =
                    IntStream.range(from, from + 16)
                            .mapToObj(i -> "/" + i * 7919 % NAMES + "/cached")
                            .toList();
            names.forEach(consumer::express);
            receive(routed, names.stream().map(name -> Peer.dataNamed(name).wire()).toList());
        }
        consumer.clear();
        routed.clear();

        List<byte[]> run = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            run.addAll(
                    List.of(
                            consumer.interest("/" + i + "/cached")
                                    .canBePrefix(i % 2 == 0)
                                    .build()
                                    .wire(),
                            asking("/" + i + "/new"),
                            asking("/no/" + i)));
        }
        receive(consumer, run);

        assertThat(routed.interests())
                .hasSize(100)
                .allMatch(each -> each.name().toString().endsWith("/new"));
        assertThat(producer.interests()).hasSize(100);
        assertThat(consumer.data())
                .filteredOn(each -> each.name().toString().endsWith("/cached"))
                .hasSize(100);
    }
}
