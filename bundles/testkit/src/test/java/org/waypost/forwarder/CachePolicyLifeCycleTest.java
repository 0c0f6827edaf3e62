package org.waypost.forwarder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;
import org.waypost.api.table.CacheStatus;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class CachePolicyLifeCycleTest {
    /** Evicts the newest packet, unlike the core; or names a slot that holds none. */
    private static final class NewestFirst implements CachePolicyFactory, CachePolicy {
        final Deque<Integer> slots = new ArrayDeque<>();
        boolean broken;

        @Override
        public String name() {
            return "lru";
        }

        @Override
        public CachePolicy create(CacheView cache) {
            return this;
        }

        @Override
        public void afterInsert(int slot) {
            slots.push(slot);
        }

        @Override
        public void beforeErase(int slot) {
            slots.remove(slot);
        }

        @Override
        public int victim() {
            return broken ? 1 << 30 : slots.element();
        }
    }

    private final VirtualRouter router = VirtualNetwork.seeded(5).router("r");
    private final Peer consumer = router.peer();
    private final Peer producer = router.serve("/");
    private final NewestFirst policy = new NewestFirst();

    @BeforeEach
    void smallCache() throws Exception {
        router.install(policy).configure("tables\n{\n cs_max_packets 2\n}");
    }

    /** The names are in one shard, as each has a policy of its own. */
    private void fetch(int... numbers) {
        IntStream.of(numbers).forEach(i -> consumer.fetch("/in/one/shard/" + i));
    }

    @Test
    void contentsOutliveThePolicyAndPassToItsSuccessor() {
        fetch(1, 2, 3);
        router.forwarder().withdraw(policy);
        fetch(4);
        assertThat(router.cacheStatus().policyActive()).isFalse();

        NewestFirst successor = new NewestFirst();
        router.install(successor);
        producer.clear();
        fetch(2, 4);

        assertThat(producer.interests()).isEmpty();
        assertThat(successor.slots).hasSize(2);
    }

    @Test
    void aBrokenPolicyIsSetAsideAndTheCacheKeepsItsSize() {
        policy.broken = true;

        fetch(IntStream.range(0, 30).toArray());

        assertThat(consumer.data()).hasSize(30);
        assertThat(router.cacheStatus())
                .extracting(CacheStatus::entries, CacheStatus::policyActive)
                .containsExactly(2L, false);
    }
}
