package org.waypost.testkit.contract;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;
import org.waypost.api.config.ConfigException;
import org.waypost.testkit.CacheProbe;

/** What every cache policy must do. It may never throw, nor name a victim that is not held. */
public abstract class CachePolicyContract {
    /** A new instance of the service. */
    protected abstract CachePolicyFactory create();

    @Test
    public final void servesWhatFits() throws ConfigException {
        Bench bench = new Bench(3);
        bench.cache.request("a", "b", "c");
        assertThat(bench.cache.request("a", "b", "c")).as("hits").isEqualTo(3);
        bench.assertHolds(3);
    }

    @Test
    public final void keepsToItsCapacityUnderAnyMixOfEvents() throws ConfigException {
        for (int capacity : new int[] {1, 2, 30}) {
            Bench bench = new Bench(capacity);
            bench.churn();
            bench.assertHolds(capacity);
        }
    }

    @Test
    public final void followsTheCapacityDownAndUp() throws ConfigException {
        Bench bench = new Bench(40);
        for (int capacity : new int[] {40, 3, 0, 60}) {
            bench.cache
                    .router()
                    .configure(
                            "tables {\ncs_policy %s\ncs_max_packets %d\n}"
                                    .formatted(bench.installed.name(), capacity));
            bench.churn();
            bench.assertHolds(capacity);
        }
    }

    @Test
    public final void takesOverAFullCacheFromItsPredecessor() throws ConfigException {
        Bench bench = new Bench(20);
        bench.churn();
        bench.cache.router().forwarder().withdraw(bench.installed);
        bench.cache.router().install(new Watched(create(), bench.witness));
        bench.assertHolds(20);
        bench.churn();
        bench.assertHolds(20);
    }

    private final class Bench {
        final Witness witness = new Witness();
        final CachePolicyFactory installed = new Watched(create(), witness);
        final CacheProbe cache;
        private final SplittableRandom random = new SplittableRandom(7);

        Bench(int capacity) throws ConfigException {
            cache = new CacheProbe(installed, "cs_max_packets " + capacity);
        }

        /** Hits, misses, unsolicited and stale Data, and erasures; the cache ends up full. */
        void churn() {
            for (int step = 0; step < 600; step++) {
                String word = "w" + random.nextInt(1 + random.nextInt(100));
                switch (random.nextInt(10)) {
                    case 0 -> cache.takeOut(word);
                    case 1 -> cache.push(word, ofMillis(random.nextInt(500)));
                    case 2 -> cache.advance(ofMillis(100));
                    default -> cache.request(word, ofMillis(random.nextInt(500)));
                }
            }
            for (int i = 0; i < 100; i++) {
                cache.request("w" + i);
            }
        }

        void assertHolds(int packets) {
            witness.assertNothingThrown();
            assertThat(cache.router().cacheStatus().policyActive()).as("in use").isTrue();
            assertThat(cache.router().cacheStatus().entries()).as("packets").isEqualTo(packets);
        }
    }

    private record Watched(CachePolicyFactory plugin, Witness witness)
            implements CachePolicyFactory {
        @Override
        public String name() {
            return plugin.name();
        }

        @Override
        public CachePolicy create(CacheView cache) {
            return witness.watch(
                    CachePolicy.class, new Checked(plugin.create(cache), new BitSet()));
        }
    }

    private record Checked(CachePolicy policy, BitSet held) implements CachePolicy {
        @Override
        public void afterInsert(int slot) {
            held.set(slot);
            policy.afterInsert(slot);
        }

        @Override
        public void afterRefresh(int slot) {
            policy.afterRefresh(slot);
        }

        @Override
        public void afterHit(int slot) {
            policy.afterHit(slot);
        }

        @Override
        public void beforeErase(int slot) {
            held.clear(slot);
            policy.beforeErase(slot);
        }

        @Override
        public int victim() {
            int slot = policy.victim();
            if (slot < 0 || !held.get(slot)) {
                throw new IllegalStateException("victim() gave slot " + slot + ", which is empty");
            }
            return slot;
        }
    }
}
