package org.waypost.api.cache;

/**
 * Chooses which packet leaves the cache. Called on one forwarding thread only.
 *
 * <p>The core owns the packets and names each by a slot: a small number from 0 that is used again
 * after {@link #beforeErase}. Keeping state in arrays by slot, as {@link SlotQueue} does, leaves
 * the collector nothing to do per packet.
 */
public interface CachePolicy {
    void afterInsert(int slot);

    /** The same packet arrived again, and is fresh anew. */
    default void afterRefresh(int slot) {}

    /** The packet answered an Interest. */
    default void afterHit(int slot) {}

    /** The packet leaves, whether evicted or erased by the operator. */
    void beforeErase(int slot);

    /** The slot to evict next, which the core then erases. Never called on an empty cache. */
    int victim();
}
