package org.waypost.launcher;

import java.util.OptionalLong;

/**
 * How the router's memory is shared out, in bytes. All but the first are limits, not use.
 *
 * @param direct memory outside the heap, for the cache and for socket buffers
 */
record MemoryPlan(long initialHeap, long heap, long direct) {
    static final long MIB = 1 << 20;

    /** The least that a router with all plugins works in. */
    static final long LEAST_BUDGET = 384 * MIB;

    /** Classes, compiled code, stacks and libraries. */
    private static final long JVM_ITSELF = 160 * MIB;

    /**
     * The container takes 30 MiB of it, which the tables' shares of the heap leave out of account.
     */
    private static final long LEAST_HEAP = 160 * MIB;

    private static final long AMPLE_HEAP = 4096 * MIB;
    private static final long STARTING_HEAP = 72 * MIB;
    private static final long LEAST_DIRECT = 64 * MIB;
    private static final long LEAST_BUFFERS = 32 * MIB;
    private static final long MOST_BUFFERS = 1024 * MIB;

    /** The limits of the section {@code tables}, and what a cache with them can take at worst. */
    record Cache(long packets, long bytes) {
        static final Cache DEFAULT = new Cache(65_536, 1024 * MIB);

        private static final long MOST_PACKETS = 1 << 27;
        private static final long MOST_BYTES = 65_536 * MIB;
        private static final long SMALLEST_CELL = 64;
        private static final long LARGEST_CELL = 65_536 / 7;
        private static final long PARTLY_FILLED_PAGES = 9 * MIB;
        private static final long INDEX_PER_PACKET = 200;

        Cache {
            packets = Math.min(packets, MOST_PACKETS);
            bytes = Math.min(bytes, MOST_BYTES);
        }

        long onHeap() {
            return Math.min(packets, bytes / SMALLEST_CELL) * INDEX_PER_PACKET;
        }

        long offHeap() {
            return Math.min(packets * LARGEST_CELL, bytes + bytes / 4) + PARTLY_FILLED_PAGES;
        }
    }

    /**
     * The configured cache comes first, as far as it leaves the heap a third. What the heap does
     * not need stays open to the cache, so that its limits can be raised while the router runs.
     *
     * @param budget for the whole process
     * @param heap the operator's own limit, if any; likewise {@code direct}
     */
    static MemoryPlan of(long budget, Cache cache, OptionalLong heap, OptionalLong direct) {
        long room = Math.max(budget, LEAST_BUDGET) - JVM_ITSELF;
        long directWanted = direct.orElse(directFor(cache));
        // The cache's index may take a quarter of the heap.
        long heapLimit =
                heap.orElse(
                        clamp(
                                room - Math.max(directWanted, LEAST_DIRECT),
                                Math.max(LEAST_HEAP, room / 3),
                                AMPLE_HEAP + 4 * cache.onHeap()));
        return new MemoryPlan(
                // With room for the index, filling the cache causes no full collection.
                Math.min(heapLimit, STARTING_HEAP + cache.onHeap()),
                heapLimit,
                direct.orElse(Math.max(room - heapLimit, LEAST_DIRECT)));
    }

    /** Enough for this heap and the whole cache. */
    static long budgetFor(long heap, Cache cache) {
        return JVM_ITSELF + heap + directFor(cache);
    }

    private static long directFor(Cache cache) {
        return cache.offHeap() + clamp(cache.offHeap() / 7, LEAST_BUFFERS, MOST_BUFFERS);
    }

    /** The cache's share of direct memory. Sockets must find some left when the cache is full. */
    long cache() {
        return direct - Math.min(direct / 2, clamp(direct / 8, LEAST_BUFFERS, MOST_BUFFERS));
    }

    private static long clamp(long value, long least, long most) {
        return Math.min(Math.max(value, least), most);
    }
}
