package {{package}};

import org.osgi.service.component.annotations.Component;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;
import org.waypost.api.cache.SlotQueue;

/** Evicts the oldest packet that was never hit, or else the one that was hit longest ago. */
@Component(service = CachePolicyFactory.class)
public final class {{Class}} implements CachePolicyFactory {
    @Override
    public String name() {
        return "{{name}}";
    }

    @Override
    public CachePolicy create(CacheView cache) {
        return new Queues();
    }

    /** Runs on one forwarding thread: it needs no lock, and must not block. */
    private static final class Queues implements CachePolicy {
        private final SlotQueue neverHit = new SlotQueue();
        private final SlotQueue hit = new SlotQueue();

        @Override
        public void afterInsert(int slot) {
            neverHit.addLast(slot);
        }

        @Override
        public void afterHit(int slot) {
            neverHit.remove(slot);
            hit.addLast(slot);
        }

        @Override
        public void beforeErase(int slot) {
            neverHit.remove(slot);
            hit.remove(slot);
        }

        @Override
        public int victim() {
            // The last newcomer is spared, or a cache full of hits would never take anything in.
            return neverHit.size() > 1 || hit.isEmpty() ? neverHit.first() : hit.first();
        }
    }
}
