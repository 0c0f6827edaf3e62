package org.waypost.forwarder.cache;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;
import org.waypost.api.cache.SlotQueue;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.forwarder.plugin.FailureCounter;

/**
 * Keeps a cache's policy informed, contains its failures, and evicts in arrival order without it.
 */
final class Eviction {
    private enum Event {
        INSERT,
        REFRESH,
        HIT,
        ERASE
    }

    private final CacheView cache;
    private final SlotQueue arrivals = new SlotQueue();
    private @Nullable CachePolicy policy;
    private FailureCounter failures = new FailureCounter("", new PluginErrors());

    Eviction(CacheView cache) {
        this.cache = cache;
    }

    int size() {
        return arrivals.size();
    }

    boolean hasPolicy() {
        return policy != null;
    }

    /** Changes the policy, and hands the new one all packets, oldest first. */
    void use(@Nullable CachePolicyFactory factory, FailureCounter itsFailures) {
        policy = null;
        failures = itsFailures;
        try {
            policy =
                    factory == null
                            ? null
                            : requireNonNull(factory.create(cache), "it made no policy");
        } catch (Throwable e) {
            failures.recordFatal(e);
        }
        for (int slot = arrivals.first();
                slot != SlotQueue.NONE && policy != null;
                slot = arrivals.next(slot)) {
            tell(Event.INSERT, slot);
        }
    }

    void afterInsert(int slot) {
        // Its failures on another thread count too.
        if (failures.isSetAside()) {
            policy = null;
        }
        arrivals.addLast(slot);
        tell(Event.INSERT, slot);
    }

    void afterRefresh(int slot) {
        tell(Event.REFRESH, slot);
    }

    void afterHit(int slot) {
        tell(Event.HIT, slot);
    }

    void beforeErase(int slot) {
        tell(Event.ERASE, slot);
        arrivals.remove(slot);
    }

    int victim() {
        if (policy != null) {
            try {
                int slot = policy.victim();
                if (arrivals.contains(slot)) {
                    return slot;
                }
                failed(new IllegalStateException("its victim, slot " + slot + ", holds no packet"));
            } catch (Throwable e) {
                failed(e);
            }
        }
        return arrivals.first();
    }

    private void tell(Event event, int slot) {
        CachePolicy current = policy;
        if (current == null) {
            return;
        }
        try {
            switch (event) {
                case INSERT -> current.afterInsert(slot);
                case REFRESH -> current.afterRefresh(slot);
                case HIT -> current.afterHit(slot);
                case ERASE -> current.beforeErase(slot);
            }
        } catch (Throwable e) {
            failed(e);
        }
    }

    private void failed(Throwable failure) {
        if (failures.record(failure, cache.nanoTime())) {
            policy = null;
        }
    }
}
