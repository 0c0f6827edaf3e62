package org.waypost.testkit.contract;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.strategy.StrategyParameters;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** What every strategy must do, with its default parameters. No trigger or timer may throw. */
public abstract class StrategyContract {
    /** A new instance of the service: a {@link Strategy} or a {@link StrategyFactory}. */
    protected abstract Object create(VirtualRouter router);

    @Test
    public final void installsUnderAVersionedName() {
        VirtualRouter router = VirtualNetwork.seeded(1).router("r");
        Object plugin = create(router);
        if (plugin instanceof StrategyFactory factory) {
            router.install(factory);
        } else {
            router.install((Strategy) plugin);
        }
        assertThat(router.forwarder().strategyChoices().installed())
                .as("strategies installed; @StrategyName must end with a version such as /v=1")
                .hasSize(1);
    }

    @Test
    public final void fetchesThroughTheOnlyNextHopAndThenFromTheCache() {
        Bench bench = new Bench();
        Peer upstream = bench.upstream(1).answerAfter(ofMillis(10));
        for (int i = 0; i < 50; i++) {
            bench.assertFetches("/p/" + i);
        }
        upstream.fallSilent();
        bench.assertFetches("/p/49");
        bench.finish();
    }

    @Test
    public final void doesNotSendAnInterestBackWhereItCameFrom() {
        Bench bench = new Bench();
        Peer neighbour = bench.upstream(1);
        neighbour.fetch("/p/1");
        assertThat(neighbour.interests()).isEmpty();
        bench.finish();
    }

    @Test
    public final void givesUpWithoutARouteAfterANackAndAfterSilence() {
        Bench bench = new Bench();
        bench.consumer.fetch("/p/no-route");
        Peer upstream = bench.upstream(1);
        bench.consumer.fetch("/p/silence");
        upstream.answerAfter(ofMillis(5), interest -> new Nack(interest, NackReason.CONGESTION));
        bench.consumer.fetch("/p/refused");
        assertThat(bench.consumer.data()).isEmpty();
        bench.finish();
    }

    @Test
    public final void takesOverInterestsThatItsPredecessorForwarded() {
        Bench bench = new Bench();
        Peer upstream = bench.upstream(1);
        bench.consumer.express("/p/answered");
        bench.consumer.express("/p/refused");
        bench.consumer.express("/p/repeated");
        bench.consumer.express("/p/expires");
        bench.net.advance(ofMillis(100));
        List<Interest> pending = upstream.interests();

        bench.upgrade();
        upstream.send(Peer.dataNamed("/p/answered"));
        pending.stream()
                .filter(interest -> interest.name().toString().equals("/p/refused"))
                .forEach(interest -> upstream.send(new Nack(interest, NackReason.NO_ROUTE)));
        bench.consumer.express("/p/repeated");

        assertThat(bench.consumer.data()).hasSize(1);
        upstream.answerAfter(ofMillis(5));
        bench.assertFetches("/p/new");
        bench.finish();
    }

    @Test
    public final void survivesLossesNacksRetransmissionsAndFacesThatComeAndGo() {
        Bench bench = new Bench();
        SplittableRandom random = new SplittableRandom(7);
        List<Peer> peers = new ArrayList<>();
        for (int step = 0; step < 1500; step++) {
            if (peers.size() < 4) {
                peers.add(moody(bench.upstream(random.nextInt(3)), random));
            }
            Peer peer = peers.get(random.nextInt(peers.size()));
            String name = "/p/" + random.nextInt(3) + "/" + (step / 10 + random.nextInt(3));
            switch (random.nextInt(20)) {
                case 0 -> {
                    peers.remove(peer);
                    peer.port().close("the test closes it");
                }
                case 1 -> peer.port().setUp(!peer.face().isUp());
                case 2 -> peer.interests().stream().reduce((a, b) -> b).ifPresent(peer::send);
                case 3, 4, 5 -> peer.express(name);
                default -> bench.consumer.express(name);
            }
            bench.net.advance(ofMillis(random.nextInt(40)));
        }
        peers.forEach(peer -> peer.port().close("the test closes it"));
        bench.upstream(1).answerAfter(ofMillis(5));
        bench.assertFetches("/p/afterwards");
        bench.finish();
    }

    private static Peer moody(Peer upstream, SplittableRandom random) {
        return upstream.answerAfter(
                ofMillis(random.nextInt(200)),
                interest ->
                        switch (random.nextInt(4)) {
                            case 0 -> null;
                            case 1 -> new Nack(interest, NackReason.NO_ROUTE);
                            default -> Peer.dataNamed(interest.name());
                        });
    }

    @StrategyName("/localhost/nfd/strategy/under-test/v=1")
    private record Watched(Object plugin, Witness witness) implements StrategyFactory {
        @Override
        public Strategy create(StrategyParameters parameters) {
            return witness.watch(
                    Strategy.class,
                    plugin instanceof StrategyFactory factory
                            ? factory.create(parameters)
                            : (Strategy) plugin);
        }
    }

    /** A router whose prefix /p has the strategy. */
    private final class Bench {
        final VirtualNetwork net = VirtualNetwork.seeded(1);
        final VirtualRouter router = net.router("r");
        final Peer consumer = router.peer();
        private final Witness witness = new Witness();
        private Watched installed = new Watched(create(router), witness);

        Bench() {
            router.install(installed).choose("/p", "under-test");
        }

        Peer upstream(long cost) {
            Peer upstream = router.neighbour();
            router.route("/p", upstream.face(), cost);
            return upstream;
        }

        void upgrade() {
            router.forwarder().withdraw(installed);
            installed = new Watched(create(router), witness);
            router.install(installed);
        }

        void assertFetches(String name) {
            var answer = consumer.fetch(name);
            witness.assertNothingThrown();
            assertThat(answer).as("the answer to %s", name).containsInstanceOf(Data.class);
        }

        void finish() {
            net.advance(ofSeconds(30));
            witness.assertNothingThrown();
            assertThat(router.status().pitEntries()).as("PIT entries after 30 s").isZero();
        }
    }
}
