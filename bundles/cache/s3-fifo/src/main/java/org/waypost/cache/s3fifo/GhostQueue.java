package org.waypost.cache.s3fifo;

/**
 * The name hashes of the latest evictions. Each gets a serial number and a place in a ring, and
 * links to the one before it in its bucket. Nothing is removed: a search stops at a serial number
 * that is too old.
 */
final class GhostQueue {
    private int[] hashes = new int[1];
    private long[] earlierInBucket = new long[1];
    private long[] latestInBucket = new long[1];
    private long latest;

    /** Serial numbers up to this one have left the queue. */
    private long forgotten;

    /** Adds a hash, and keeps the latest {@code length}. Outgrowing the ring forgets the others. */
    void add(int hash, int length) {
        if (length > hashes.length) {
            int places = 2 * Integer.highestOneBit(length - 1);
            hashes = new int[places];
            earlierInBucket = new long[places];
            latestInBucket = new long[places];
        }
        latest++;
        forgotten = Math.max(forgotten, latest - length);
        hashes[placeOf(latest)] = hash;
        earlierInBucket[placeOf(latest)] = latestInBucket[placeOf(hash)];
        latestInBucket[placeOf(hash)] = latest;
    }

    boolean contains(int hash) {
        for (long serial = latestInBucket[placeOf(hash)];
                serial > forgotten;
                serial = earlierInBucket[placeOf(serial)]) {
            if (hashes[placeOf(serial)] == hash) {
                return true;
            }
        }
        return false;
    }

    private int placeOf(long number) {
        return (int) number & (hashes.length - 1);
    }
}
