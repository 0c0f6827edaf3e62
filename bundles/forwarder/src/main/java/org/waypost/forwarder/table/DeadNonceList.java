package org.waypost.forwarder.table;

import org.waypost.packet.Name;

/**
 * Remembers for 6 s the names and nonces of Interests that have left the PIT. It holds at most
 * about a million; beyond that the oldest in a bucket is forgotten early.
 */
public final class DeadNonceList {
    public static final long LIFETIME_MILLIS = 6000;

    /** Four pairs of key and expiry: one cache line. */
    private static final int BUCKET = 8;

    private static final int SMALLEST = 16 * BUCKET;
    private static final int LARGEST = 1 << 21;

    private long[] cells = new long[SMALLEST];
    private long lastExpiry;

    public boolean contains(Name name, int nonce, long now) {
        if (now >= lastExpiry) {
            if (cells.length > SMALLEST) {
                cells = new long[SMALLEST];
            }
            return false;
        }
        long key = keyOf(name, nonce);
        int bucket = bucketOf(key);
        for (int i = bucket; i < bucket + BUCKET; i += 2) {
            if (cells[i] == key && cells[i + 1] > now) {
                return true;
            }
        }
        return false;
    }

    public void add(Name name, int nonce, long now) {
        lastExpiry = Times.afterMillis(now, LIFETIME_MILLIS);
        put(keyOf(name, nonce), lastExpiry, now);
    }

    private void put(long key, long expiry, long now) {
        int cell = cellFor(key);
        while (cells[cell] != key && cells[cell + 1] > now && cells.length < LARGEST) {
            grow(now);
            cell = cellFor(key);
        }
        cells[cell] = key;
        cells[cell + 1] = expiry;
    }

    private int cellFor(long key) {
        int bucket = bucketOf(key);
        int oldest = bucket;
        for (int i = bucket; i < bucket + BUCKET; i += 2) {
            if (cells[i] == key) {
                return i;
            }
            oldest = cells[i + 1] < cells[oldest + 1] ? i : oldest;
        }
        return oldest;
    }

    private void grow(long now) {
        long[] old = cells;
        cells = new long[2 * old.length];
        for (int i = 0; i < old.length; i += 2) {
            if (old[i + 1] > now) {
                put(old[i], old[i + 1], now);
            }
        }
    }

    private int bucketOf(long key) {
        return (int) ((key * 0x9E37_79B9_7F4A_7C15L) >>> 40) & (cells.length - BUCKET);
    }

    private static long keyOf(Name name, int nonce) {
        return ((long) name.prefixHash(name.size()) << 32) | Integer.toUnsignedLong(nonce);
    }
}
