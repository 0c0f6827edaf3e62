package org.waypost.forwarder.cache;

import org.waypost.api.cache.SlotQueue;

/**
 * Finds slots by name hash: open addressing, with the hash beside the slot to spare a cache miss.
 */
final class SlotIndex {
    /** The hash in the high half and the slot plus one in the low half; 0 is empty. */
    private long[] cells = new long[32];

    private int size;

    /** The position of the first slot with this hash, or {@link SlotQueue#NONE}. */
    int first(int hash) {
        return seek(hash, hash);
    }

    int next(int hash, int position) {
        return seek(hash, position + 1);
    }

    int slotAt(int position) {
        return (int) cells[position] - 1;
    }

    private int seek(int hash, int from) {
        int mask = cells.length - 1;
        for (int i = from & mask; cells[i] != 0; i = (i + 1) & mask) {
            if (hashOf(cells[i]) == hash) {
                return i;
            }
        }
        return SlotQueue.NONE;
    }

    void add(int hash, int slot) {
        // One packet is added before one is evicted; that alone must not double the table.
        if (++size > cells.length / 2 + 1) {
            long[] old = cells;
            cells = new long[2 * old.length];
            for (long cell : old) {
                if (cell != 0) {
                    place(cell);
                }
            }
        }
        place(((long) hash << 32) | (slot + 1));
    }

    private void place(long cell) {
        int mask = cells.length - 1;
        int i = hashOf(cell) & mask;
        while (cells[i] != 0) {
            i = (i + 1) & mask;
        }
        cells[i] = cell;
    }

    void remove(int hash, int slot) {
        int mask = cells.length - 1;
        int hole = hash & mask;
        while (slotAt(hole) != slot) {
            hole = (hole + 1) & mask;
        }
        // Later cells move up into the hole, unless that would put them before their home.
        for (int i = (hole + 1) & mask; cells[i] != 0; i = (i + 1) & mask) {
            if (((i - hashOf(cells[i])) & mask) >= ((i - hole) & mask)) {
                cells[hole] = cells[i];
                hole = i;
            }
        }
        cells[hole] = 0;
        size--;
    }

    private static int hashOf(long cell) {
        return (int) (cell >>> 32);
    }
}
