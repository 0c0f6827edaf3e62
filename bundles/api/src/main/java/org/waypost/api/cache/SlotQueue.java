package org.waypost.api.cache;

import java.util.Arrays;

/** A queue of distinct slots in which every operation takes constant time and makes no garbage. */
public final class SlotQueue {
    /** Stands for no slot. */
    public static final int NONE = -1;

    private static final int ABSENT = -1;

    /**
     * Node n has its successor at 2n and its predecessor at 2n+1. Node 0 is the ring's head; slot s
     * is node s+1.
     */
    private int[] links = {0, 0};

    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean contains(int slot) {
        return slot >= 0 && 2 * (slot + 1) < links.length && links[2 * (slot + 1)] != ABSENT;
    }

    /** The slot at the front, or {@link #NONE}. */
    public int first() {
        return links[0] - 1;
    }

    /** The slot behind one in the queue, or {@link #NONE}. */
    public int next(int slot) {
        return links[2 * (slot + 1)] - 1;
    }

    /** Puts a slot at the back, moving it there if it is in the queue already. */
    public void addLast(int slot) {
        remove(slot);
        int node = slot + 1;
        if (2 * node >= links.length) {
            int oldLength = links.length;
            links = Arrays.copyOf(links, Math.max(2 * oldLength, 2 * node + 2));
            Arrays.fill(links, oldLength, links.length, ABSENT);
        }
        int last = links[1];
        links[2 * node] = 0;
        links[2 * node + 1] = last;
        links[2 * last] = node;
        links[1] = node;
        size++;
    }

    /** Takes a slot out; false if it was not in the queue. */
    public boolean remove(int slot) {
        if (!contains(slot)) {
            return false;
        }
        int node = slot + 1;
        int successor = links[2 * node];
        int predecessor = links[2 * node + 1];
        links[2 * predecessor] = successor;
        links[2 * successor + 1] = predecessor;
        links[2 * node] = ABSENT;
        size--;
        return true;
    }
}
