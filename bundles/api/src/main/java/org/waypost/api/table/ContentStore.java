package org.waypost.api.table;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/**
 * The cache. A service. Any thread may call it; calls take effect in order and complete on the
 * control loop.
 */
@ProviderType
public interface ContentStore {
    CompletableFuture<CacheStatus> status();

    /** Changes what is given and keeps the rest. The capacity is in packets, unsigned. */
    CompletableFuture<CacheStatus> configure(
            OptionalLong capacity, Optional<Boolean> admit, Optional<Boolean> serve);

    /** Erases up to {@code limit} packets under a prefix, in canonical order. */
    CompletableFuture<Erased> erase(Name prefix, int limit);

    /**
     * What the cache holds for an Interest, whether or not it serves. It counts as no hit or miss,
     * and the policy does not hear of it.
     */
    CompletableFuture<Optional<Cached>> peek(Interest interest);

    /** A cached packet, and how long it stays fresh; zero if it is stale. */
    record Cached(Data data, Duration freshFor) {}

    /** How many packets went, and whether more remain under the prefix. */
    record Erased(int count, boolean moreRemain) {}
}
