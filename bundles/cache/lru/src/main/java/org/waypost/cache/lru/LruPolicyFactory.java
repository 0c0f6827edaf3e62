package org.waypost.cache.lru;

import org.osgi.service.component.annotations.Component;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;
import org.waypost.api.cache.SlotQueue;

/** The {@code lru} policy: evicts the packet that was last hit or received longest ago. */
@Component(service = CachePolicyFactory.class)
public final class LruPolicyFactory implements CachePolicyFactory {
    @Override
    public String name() {
        return "lru";
    }

    @Override
    public CachePolicy create(CacheView cache) {
        return new Lru();
    }

    private static final class Lru implements CachePolicy {
        private final SlotQueue leastRecentFirst = new SlotQueue();

        @Override
        public void afterInsert(int slot) {
            leastRecentFirst.addLast(slot);
        }

        @Override
        public void afterRefresh(int slot) {
            leastRecentFirst.addLast(slot);
        }

        @Override
        public void afterHit(int slot) {
            leastRecentFirst.addLast(slot);
        }

        @Override
        public void beforeErase(int slot) {
            leastRecentFirst.remove(slot);
        }

        @Override
        public int victim() {
            return leastRecentFirst.first();
        }
    }
}
