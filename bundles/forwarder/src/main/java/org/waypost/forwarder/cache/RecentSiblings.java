package org.waypost.forwarder.cache;

import org.waypost.api.cache.SlotQueue;

/**
 * Slots lately added under each parent prefix. Segments come roughly in order, in one run or two,
 * so a new one is nearly always near one of them and needs no search. It is only a hint: the slot
 * may hold another packet by now.
 */
final class RecentSiblings {
    /** The latest slot of a prefix is in its first way. */
    private static final int WAYS = 2;

    private static final int SLOTS_PER_PREFIX = 8;

    /** The parent's hash in the high half and the slot plus one in the low half. */
    private long[] cells = new long[256 * WAYS];

    int get(int parentHash, int way) {
        long cell = cells[firstCellOf(parentHash) + way];
        return (int) (cell >>> 32) == parentHash ? (int) cell - 1 : SlotQueue.NONE;
    }

    /** {@code newRun} keeps the latest slot too, since the new one is not near it. */
    void put(int parentHash, int slot, boolean newRun) {
        if (slot > cells.length / WAYS * SLOTS_PER_PREFIX) {
            cells = new long[2 * cells.length];
        }
        int first = firstCellOf(parentHash);
        if (newRun) {
            cells[first + 1] = cells[first];
        }
        cells[first] = ((long) parentHash << 32) | (slot + 1);
    }

    private int firstCellOf(int parentHash) {
        return (parentHash * WAYS) & (cells.length - 1);
    }
}
