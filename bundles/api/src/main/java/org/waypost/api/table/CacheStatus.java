package org.waypost.api.table;

/**
 * The content store at one moment.
 *
 * @param capacity in packets, unsigned
 * @param policyActive false while the core evicts in arrival order, because the plugin is gone
 */
public record CacheStatus(
        long capacity,
        long byteCapacity,
        boolean admits,
        boolean serves,
        long entries,
        long bytes,
        long hits,
        long misses,
        String policy,
        boolean policyActive) {}
