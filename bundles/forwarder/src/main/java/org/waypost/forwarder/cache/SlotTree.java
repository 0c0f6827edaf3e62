package org.waypost.forwarder.cache;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.waypost.api.cache.SlotQueue;

/**
 * Slots in an order that the caller keeps, as a treap. Inserting beside a known slot and removing
 * each take constant expected time; only a search takes logarithmic time.
 */
final class SlotTree {
    private static final int NONE = SlotQueue.NONE;
    private static final int STRIDE = 4;
    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int PARENT = 2;
    private static final int PRIORITY = 3;

    private int[] nodes = new int[16 * STRIDE];
    private int root = NONE;

    /** The first slot for which the test holds; it must hold for all later ones too. */
    int firstWhere(IntPredicate isAtOrAfter) {
        int found = NONE;
        for (int slot = root; slot != NONE; ) {
            if (isAtOrAfter.test(slot)) {
                found = slot;
                slot = get(slot, LEFT);
            } else {
                slot = get(slot, RIGHT);
            }
        }
        return found;
    }

    int root() {
        return root;
    }

    int left(int slot) {
        return get(slot, LEFT);
    }

    int right(int slot) {
        return get(slot, RIGHT);
    }

    /**
     * Adds a slot before another, or at the end if that is {@link SlotQueue#NONE}.
     *
     * @param priority a number that a peer cannot predict, which keeps the tree balanced
     */
    void insertBefore(int successor, int slot, int priority) {
        if (slot * STRIDE >= nodes.length) {
            nodes = Arrays.copyOf(nodes, Math.max(2 * nodes.length, (slot + 1) * STRIDE));
        }
        set(slot, LEFT, NONE);
        set(slot, RIGHT, NONE);
        set(slot, PRIORITY, priority);
        int below = successor == NONE ? root : get(successor, LEFT);
        if (below == NONE) {
            attach(successor, LEFT, slot);
        } else {
            attach(outermost(below, RIGHT), RIGHT, slot);
        }
        while (slot != root && get(get(slot, PARENT), PRIORITY) < priority) {
            rotateUp(slot);
        }
    }

    void remove(int slot) {
        int left = get(slot, LEFT);
        int right = get(slot, RIGHT);
        while (left != NONE && right != NONE) {
            rotateUp(get(left, PRIORITY) > get(right, PRIORITY) ? left : right);
            left = get(slot, LEFT);
            right = get(slot, RIGHT);
        }
        attach(get(slot, PARENT), sideOf(slot), left != NONE ? left : right);
    }

    private void rotateUp(int slot) {
        int parent = get(slot, PARENT);
        int side = sideOf(slot);
        attach(get(parent, PARENT), sideOf(parent), slot);
        attach(parent, side, get(slot, 1 - side));
        attach(slot, 1 - side, parent);
    }

    private int sideOf(int slot) {
        int parent = get(slot, PARENT);
        return parent != NONE && get(parent, RIGHT) == slot ? RIGHT : LEFT;
    }

    private void attach(int parent, int side, int child) {
        if (parent == NONE) {
            root = child;
        } else {
            set(parent, side, child);
        }
        if (child != NONE) {
            set(child, PARENT, parent);
        }
    }

    private int outermost(int from, int side) {
        int slot = from;
        while (get(slot, side) != NONE) {
            slot = get(slot, side);
        }
        return slot;
    }

    private int get(int slot, int field) {
        return nodes[slot * STRIDE + field];
    }

    private void set(int slot, int field, int value) {
        nodes[slot * STRIDE + field] = value;
    }
}
