package org.waypost.forwarder;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.DropReason;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.VirtualTime;

/** A name's shard differs from run to run, so each test uses enough names to meet them all. */
class ShardingTest {
    private static final int NAMES = 100;

    private final VirtualNetwork net = VirtualNetwork.seeded(1).forwardingThreads(4);
    private final VirtualRouter router = net.router("r");
    private final Peer consumer = router.peer();
    private final Peer producer = router.serve("/");
    private final ContentStore store = router.forwarder().contentStore();

    @Test
    void eachThreadHasItsOwnStrategyContext() {
        Set<StrategyContext> contexts = new HashSet<>();
        ScriptedStrategy strategy = new ScriptedStrategy();
        strategy.onInterest = (pending, context) -> contexts.add(context);
        router.install(strategy).choose("/", "scripted");

        IntStream.range(0, NAMES).forEach(i -> consumer.express("/a/" + i));

        assertThat(contexts).hasSize(4);
        assertThat(router.status().pitEntries()).isEqualTo(NAMES);
    }

    @Test
    void aShortPrefixInterestIsSatisfiedByDataOfAnyShardWhichIsThenCached() {
        producer.fallSilent();
        for (int i = 0; i < NAMES; i++) {
            consumer.send(consumer.interest("/" + i).canBePrefix(true).build());
            producer.send(Peer.dataNamed("/" + i + "/b/c/d"));
        }

        assertThat(consumer.data()).hasSize(NAMES);
        assertThat(router.status().pitEntries()).isZero();
        assertThat(router.status().traffic().drops()).isEmpty();
        assertThat(router.cacheStatus().entries()).isEqualTo(NAMES);
    }

    @Test
    void aShortPrefixInterestGetsTheFirstMatchOfAllCaches() {
        for (int i = NAMES - 1; i >= 0; i--) {
            Name earliest = Name.parse("/a/%03d/x".formatted(i));
            consumer.fetch(earliest.toString());

            assertThat(consumer.fetch(consumer.interest("/a").canBePrefix(true).build()))
                    .hasValueSatisfying(data -> assertThat(data.name()).isEqualTo(earliest));
        }
        assertThat(router.cacheStatus())
                .extracting(CacheStatus::hits, CacheStatus::misses)
                .containsExactly((long) NAMES, (long) NAMES);
    }

    /** Random traffic over names of one to five components gives each peer the same packets. */
    @ParameterizedTest
    @CsvSource({"2, 1", "2, 3", "4, 2", "4, 3", "4, 8"})
    void severalThreadsForwardAsOneDoes(int threads, int keyComponents) throws ConfigException {
        assertThat(randomTraffic(threads, keyComponents)).isEqualTo(randomTraffic(1, 3));
    }

    private static List<Object> randomTraffic(int threads, int keyComponents)
            throws ConfigException {
        VirtualNetwork net = VirtualNetwork.seeded(2).forwardingThreads(1);
        VirtualRouter router = net.router("r");
        router.configure(
                "forwarder {\nthreads %d\nshard_key_components %d\n}"
                        .formatted(threads, keyComponents));
        List<Peer> peers = List.of(router.neighbour(), router.peer(), router.peer());
        router.route("/", peers.get(0).face(), 0);
        Random random = new Random(3);
        List<Object> seen = new ArrayList<>();
        for (int step = 0; step < 4000; step++) {
            act(net, router, peers, random);
            for (Peer peer : peers) {
                seen.add(peer.received().stream().map(Object::toString).toList());
                peer.clear();
            }
        }
        assertThat(router.cacheStatus().hits()).isGreaterThan(100);
        assertThat(router.status().satisfiedInterests())
                .isGreaterThan(router.cacheStatus().hits() + 100);
        return List.of(
                seen,
                router.cacheStatus(),
                router.status().traffic(),
                router.status().pitEntries());
    }

    private static void act(
            VirtualNetwork net, VirtualRouter router, List<Peer> peers, Random random) {
        Name name = Name.ROOT;
        for (int depth = random.nextInt(5); depth >= 0; depth--) {
            name = name.append("c" + random.nextInt(2));
        }
        Data data = Data.builder(name).freshness(ofMillis(200)).sign(Signer.DIGEST);
        int action = random.nextInt(100);
        if (action < 50) {
            peers.get(1 + random.nextInt(2))
                    .send(
                            Interest.builder(random.nextInt(5) == 0 ? data.fullName() : name)
                                    .canBePrefix(random.nextBoolean())
                                    .mustBeFresh(random.nextBoolean())
                                    .nonce(random.nextInt())
                                    .lifetime(ofSeconds(1))
                                    .build());
        } else if (action < 85) {
            peers.get(0).send(data);
        } else if (action < 90) {
            net.time()
                    .await(
                            router.forwarder()
                                    .contentStore()
                                    .erase(name.prefix(1), 1 + random.nextInt(9)));
        } else {
            net.advance(ofMillis(50));
        }
    }

    @Test
    void aNackReachesTheEntryOfAShortPrefixInterest() {
        producer.answerAfter(Duration.ZERO, interest -> new Nack(interest, NackReason.NO_ROUTE));

        IntStream.range(0, NAMES)
                .forEach(i -> consumer.fetch(consumer.interest("/" + i).canBePrefix(true).build()));

        assertThat(consumer.nacks()).hasSize(NAMES);
    }

    @ParameterizedTest
    @CsvSource({"1", "3", "1000"})
    void theCapacityHoldsForAllThreadsTogetherAndOneMayUseItAll(long capacity) {
        resize(capacity);

        IntStream.range(0, 1500).forEach(i -> consumer.fetch("/in/one/shard/" + i));
        assertThat(router.cacheStatus().entries()).isEqualTo(capacity);

        for (int i = 0; i < 1500; i++) {
            consumer.fetch("/spread/" + i);
            assertThat(router.cacheStatus().entries()).isLessThanOrEqualTo(capacity);
        }
        assertThat(router.cacheStatus().entries()).isGreaterThanOrEqualTo(capacity * 98 / 100);
    }

    @Test
    void aBusyThreadWinsMostOfTheCacheFromIdleOnes() {
        resize(200);
        IntStream.range(0, 2000).forEach(i -> consumer.fetch("/spread/" + i));

        IntStream.range(0, 5000).forEach(i -> consumer.fetch("/in/one/shard/" + i));

        assertThat(net.time().await(store.erase(Name.parse("/in"), 200)).count())
                .isGreaterThan(150);
    }

    @Test
    void aLowerCapacityEvictsOnlyWhatDoesNotFit() {
        IntStream.range(0, NAMES).forEach(i -> consumer.fetch("/a/" + i));

        assertThat(resize(NAMES).entries()).isEqualTo(NAMES);
        assertThat(resize(10).entries()).isEqualTo(10);
    }

    private CacheStatus resize(long capacity) {
        return net.time()
                .await(
                        store.configure(
                                OptionalLong.of(capacity), Optional.empty(), Optional.empty()));
    }

    @Test
    void whenThreadsFallBehindTheFloodIsRefusedAndOtherFacesAreNot() {
        producer.fallSilent();
        router.runtime().forwardingLoops(4).stream()
                .skip(1)
                .forEach(loop -> ((VirtualTime.Loop) loop).pause(ofSeconds(1)));
        Peer flood = router.peer();
        for (int i = 0; i < 5000; i++) {
            flood.express("/a/" + i + "/b/" + "x".repeat(8000));
        }

        IntStream.range(0, NAMES).forEach(i -> consumer.express("/quiet/" + i));
        net.advance(ofSeconds(1));

        assertThat(flood.nacks()).extracting(Nack::reason).containsOnly(NackReason.CONGESTION);
        assertThat(flood.face().counters().drops()).containsKey(DropReason.FORWARDER_BUSY);
        assertThat(consumer.nacks()).isEmpty();
        assertThat(producer.interests()).filteredOn(sent -> sent.name().size() == 2).hasSize(NAMES);
    }

    @Test
    void anEraseTakesEffectBeforeAnyLaterInterest() {
        IntStream.range(0, NAMES).forEach(i -> consumer.fetch("/a/" + i + "/b"));
        producer.clear();

        for (int i = 0; i < NAMES; i++) {
            store.status();
            store.erase(
                    Name.parse("/a/" + i + (i % 2 == 0 ? "/b" : "")),
                    i % 2 == 0 ? 1 : Integer.MAX_VALUE);
            consumer.fetch("/a/" + i + "/b");
        }

        assertThat(producer.interests()).hasSize(NAMES);
    }

    @Test
    void whenMemoryEndsBeforeTheLimitsEachThreadGetsSome() {
        System.setProperty("waypost.cache.memory", Long.toString(2 << 20));
        VirtualRouter small;
        try {
            small = net.router("small");
        } finally {
            System.clearProperty("waypost.cache.memory");
        }
        Peer asker = small.peer();
        small.serve("/")
                .answerAfter(
                        Duration.ZERO,
                        interest ->
                                Data.builder(interest.name())
                                        .content(new byte[4000])
                                        .sign(Signer.DIGEST));
        IntStream.range(0, 600).forEach(i -> asker.fetch("/in/one/shard/" + i));
        IntStream.range(0, 600).forEach(i -> asker.fetch("/spread/" + i));

        IntStream.range(600 - NAMES, 600).forEach(i -> asker.fetch("/spread/" + i));

        assertThat(small.cacheStatus().hits()).isEqualTo(NAMES);
    }

    @Test
    void theSmallestPitStillHasRoomForAQuietFace() throws ConfigException {
        router.configure("tables {\npit_max_bytes 1048576\n}");
        producer.fallSilent();
        for (Peer flood : List.of(router.neighbour(), router.neighbour(), router.neighbour())) {
            IntStream.range(0, 2000).forEach(i -> flood.express("/" + flood.face().id() + "/" + i));
            assertThat(flood.nacks()).isNotEmpty();
        }

        consumer.express("/quiet");

        assertThat(consumer.nacks()).isEmpty();
    }

    @Test
    void aReloadCannotChangeTheThreads() throws ConfigException {
        router.configure("forwarder {\nthreads AUTO\n}");

        assertThatThrownBy(() -> router.configure("forwarder {\nthreads 2\n}"))
                .hasMessageContaining("threads cannot change from 4 to 2");
        assertThatThrownBy(() -> router.configure("forwarder {\nthreads many\n}"))
                .hasMessageContaining("\"many\"");
    }
}
