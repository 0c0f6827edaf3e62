package org.waypost.cache.s3fifo;

import org.osgi.service.component.annotations.Component;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;

/** The {@code s3-fifo} policy: keeps what is asked for again, and lets a scan pass through. */
@Component(service = CachePolicyFactory.class)
public final class S3FifoFactory implements CachePolicyFactory {
    @Override
    public String name() {
        return "s3-fifo";
    }

    @Override
    public CachePolicy create(CacheView cache) {
        return new S3Fifo(cache);
    }
}
