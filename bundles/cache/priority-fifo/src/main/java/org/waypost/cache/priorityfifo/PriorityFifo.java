package org.waypost.cache.priorityfifo;

import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CacheView;
import org.waypost.api.cache.SlotQueue;

/** Keeps packets in order of arrival, and the solicited ones also in the order of going stale. */
final class PriorityFifo implements CachePolicy {
    private final CacheView cache;
    private final SlotQueue unsolicited = new SlotQueue();
    private final SlotQueue solicited = new SlotQueue();
    private final SlotHeap staleFirst = new SlotHeap();

    /**
     * The latest arrival is kept out of the heap for the moment. Otherwise a packet without a
     * FreshnessPeriod would be the victim of its own insertion into a cache of fresh ones.
     */
    private int newcomer = SlotQueue.NONE;

    private long newcomerArrivedAt;

    PriorityFifo(CacheView cache) {
        this.cache = cache;
    }

    @Override
    public void afterInsert(int slot) {
        settleNewcomer();
        if (cache.isUnsolicited(slot)) {
            unsolicited.addLast(slot);
        } else {
            solicited.addLast(slot);
            newcomer = slot;
            newcomerArrivedAt = cache.nanoTime();
        }
    }

    @Override
    public void afterRefresh(int slot) {
        beforeErase(slot);
        afterInsert(slot);
    }

    @Override
    public void beforeErase(int slot) {
        if (slot == newcomer) {
            newcomer = SlotQueue.NONE;
        }
        unsolicited.remove(slot);
        solicited.remove(slot);
        staleFirst.remove(slot);
    }

    @Override
    public int victim() {
        if (!unsolicited.isEmpty()) {
            return unsolicited.first();
        }
        long now = cache.nanoTime();
        if (now != newcomerArrivedAt) {
            settleNewcomer();
        }
        int stalest = staleFirst.first();
        return stalest != SlotQueue.NONE && cache.freshUntil(stalest) <= now
                ? stalest
                : solicited.first();
    }

    private void settleNewcomer() {
        if (newcomer != SlotQueue.NONE) {
            staleFirst.add(newcomer, cache.freshUntil(newcomer));
            newcomer = SlotQueue.NONE;
        }
    }
}
