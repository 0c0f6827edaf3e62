package org.waypost.cache.priorityfifo;

import org.osgi.service.component.annotations.Component;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;

/**
 * The {@code priority_fifo} policy: evicts unsolicited packets, then stale ones, then the oldest.
 */
@Component(service = CachePolicyFactory.class)
public final class PriorityFifoFactory implements CachePolicyFactory {
    @Override
    public String name() {
        return "priority_fifo";
    }

    @Override
    public CachePolicy create(CacheView cache) {
        return new PriorityFifo(cache);
    }
}
