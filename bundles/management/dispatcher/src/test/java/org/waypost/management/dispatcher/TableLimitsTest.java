package org.waypost.management.dispatcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.management.dispatcher.ManagedRouter.named;
import static org.waypost.packet.management.ControlField.STRATEGY;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.strategy.StrategyName;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlParameters;
import org.waypost.testkit.Peer;

/** Commands cannot make a table grow without end. */
class TableLimitsTest {
    private static final Name IDLE = Name.parse("/localhost/nfd/strategy/idle/v=1");
    private static final String LONG = "/" + "x".repeat(4000) + "/";

    private final ManagedRouter managed = new ManagedRouter();

    private int addHop(Peer peer, String prefix) {
        return managed.send(peer, managed.signed("fib/add-nexthop", named(prefix))).code();
    }

    private long fillFib(Peer peer) {
        return IntStream.range(0, 1000).takeWhile(i -> addHop(peer, LONG + i) == 200).count();
    }

    @Test
    void nextHopsAreBoundedByMemoryWithRoomForOtherFaces() {
        Peer flooder = managed.router.peer();
        long added = fillFib(flooder);

        assertThat(added * 2 * LONG.length())
                .isBetween(ManagedRouter.FIB_BYTES * 9 / 10, ManagedRouter.FIB_BYTES);
        assertThat(addHop(flooder, LONG + "more")).isEqualTo(503);
        assertThat(managed.router.faces().find(Face.INTERNAL_ID).orElseThrow().counters().drops())
                .containsEntry(DropReason.COMMAND_OVER_LIMIT, 2L);
        assertThat(addHop(flooder, LONG + 0)).isEqualTo(200);
        assertThat(addHop(managed.app, LONG)).isEqualTo(200);

        managed.command("fib/remove-nexthop", named(LONG));
        flooder.port().close("test");
        assertThat(fillFib(managed.router.peer())).isEqualTo(added);
    }

    @StrategyName("/localhost/nfd/strategy/idle/v=1")
    private static final class Idle implements Strategy {
        @Override
        public void afterReceiveInterest(PendingInterest interest, StrategyContext context) {}
    }

    private int choose(String prefix) {
        ControlParameters choice = named(prefix).with(STRATEGY, IDLE);
        return managed.command("strategy-choice/set", choice).code();
    }

    @Test
    void strategyChoicesAreBounded() {
        managed.router.forwarder().install(new Idle());
        assertThat(IntStream.range(0, 6000).takeWhile(i -> choose(LONG + i) == 200)).hasSize(5000);

        assertThat(choose("/more")).isEqualTo(503);
        assertThat(choose(LONG + 0)).isEqualTo(200);
        managed.command("strategy-choice/unset", named(LONG + 0));
        assertThat(choose("/more")).isEqualTo(200);
    }
}
