package org.waypost.cache.priorityfifo;

import java.util.Arrays;
import org.waypost.api.cache.SlotQueue;

/** Slots by a key, the smallest first; equal keys in order of arrival. Makes no garbage. */
final class SlotHeap {
    private static final int ABSENT = 0;

    /** A binary heap whose root is at 1. */
    private int[] heap = new int[16];

    private int[] positionOf = new int[16];
    private long[] keyOf = new long[16];
    private long[] arrivalOf = new long[16];
    private int size;
    private long arrivals;

    /** The slot with the smallest key, or {@link SlotQueue#NONE}. */
    int first() {
        return size == 0 ? SlotQueue.NONE : heap[1];
    }

    /** Adds a slot that is not in the heap. */
    void add(int slot, long key) {
        if (slot >= positionOf.length) {
            int length = Math.max(slot + 1, 2 * positionOf.length);
            positionOf = Arrays.copyOf(positionOf, length);
            keyOf = Arrays.copyOf(keyOf, length);
            arrivalOf = Arrays.copyOf(arrivalOf, length);
        }
        if (++size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        keyOf[slot] = key;
        arrivalOf[slot] = arrivals++;
        settle(slot, size);
    }

    /** Takes a slot out, if it is in. */
    void remove(int slot) {
        if (slot >= positionOf.length || positionOf[slot] == ABSENT) {
            return;
        }
        int hole = positionOf[slot];
        positionOf[slot] = ABSENT;
        int last = heap[size--];
        if (last != slot) {
            settle(last, hole);
        }
    }

    /** Moves a hole up or down to where the slot belongs, and fills it. */
    private void settle(int slot, int start) {
        int hole = start;
        while (hole > 1 && precedes(slot, heap[hole / 2])) {
            put(heap[hole / 2], hole);
            hole /= 2;
        }
        for (int child = 2 * hole; child <= size; child = 2 * hole) {
            int least = child < size && precedes(heap[child + 1], heap[child]) ? child + 1 : child;
            if (!precedes(heap[least], slot)) {
                break;
            }
            put(heap[least], hole);
            hole = least;
        }
        put(slot, hole);
    }

    private void put(int slot, int position) {
        heap[position] = slot;
        positionOf[slot] = position;
    }

    private boolean precedes(int a, int b) {
        return keyOf[a] != keyOf[b] ? keyOf[a] < keyOf[b] : arrivalOf[a] < arrivalOf[b];
    }
}
