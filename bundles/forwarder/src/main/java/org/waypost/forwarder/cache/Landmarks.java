package org.waypost.forwarder.cache;

import java.util.Arrays;
import java.util.List;
import org.waypost.api.cache.SlotQueue;
import org.waypost.packet.Data;

/**
 * A search tree over some slots, by name. It keeps the start of each name, close together, so that
 * a search seldom has to reach into the packets.
 */
final class Landmarks {
    private static final int NONE = SlotQueue.NONE;
    private static final int STRIDE = 64;

    /** A landmark's last byte says how many of the others it uses. */
    private static final int LONGEST_HEAD = STRIDE - 1;

    private final PacketSlots packets;
    private final SlotTree tree = new SlotTree();
    private byte[] heads = new byte[4 * STRIDE];

    /** A free landmark has the next free one in place of its slot. */
    private int[] slots = new int[4];

    private int firstFree = NONE;
    private int firstUntouched;

    Landmarks(PacketSlots packets) {
        this.packets = packets;
    }

    /** The slot of the first landmark whose name is not below the key, or {@link #NONE}. */
    int firstFrom(byte[] key, int from, int length) {
        int landmark = tree.firstWhere(each -> isAtOrAfter(each, key, from, length));
        return landmark == NONE ? NONE : slots[landmark];
    }

    /**
     * Does {@link #firstFrom} for the name of each Data, a level of the tree at a time. The result
     * is the sum of what it has read ahead.
     *
     * @param at room for a number for each
     */
    int firstFromEach(List<Data> keys, int[] found, int[] at) {
        int count = keys.size();
        Arrays.fill(found, 0, count, NONE);
        Arrays.fill(at, 0, count, tree.root());
        int sum = 0;
        for (boolean descending = tree.root() != NONE; descending; ) {
            for (int i = 0; i < count; i++) {
                if (at[i] != NONE) {
                    Data key = keys.get(i);
                    boolean goesLeft =
                            isAtOrAfter(
                                    at[i], key.wire(), key.nameOffset(), key.name().valueLength());
                    found[i] = goesLeft ? at[i] : found[i];
                    at[i] = goesLeft ? tree.left(at[i]) : tree.right(at[i]);
                }
            }
            descending = false;
            for (int i = 0; i < count; i++) {
                descending |= at[i] != NONE;
                int next = Math.max(at[i], 0);
                sum += heads[next * STRIDE] + heads[next * STRIDE + LONGEST_HEAD] + tree.left(next);
            }
        }
        for (int i = 0; i < count; i++) {
            found[i] = found[i] == NONE ? NONE : slots[found[i]];
        }
        return sum;
    }

    private boolean isAtOrAfter(int landmark, byte[] key, int from, int length) {
        int start = landmark * STRIDE;
        int kept = heads[start + LONGEST_HEAD];
        int order =
                Arrays.compareUnsigned(
                        heads,
                        start,
                        start + kept,
                        key,
                        from,
                        from + Math.min(length, LONGEST_HEAD));
        boolean headDecides = order != 0 || kept < LONGEST_HEAD;
        return headDecides
                ? order >= 0
                : packets.compareName(slots[landmark], key, from, length) >= 0;
    }

    /** Adds a slot before a landmark, or at the end if that is {@link #NONE}; returns its own. */
    int insertBefore(int successor, int slot) {
        int landmark = take();
        int kept = Math.min(packets.nameLength(slot), LONGEST_HEAD);
        slots[landmark] = slot;
        packets.copyName(slot, heads, landmark * STRIDE, kept);
        heads[landmark * STRIDE + LONGEST_HEAD] = (byte) kept;
        tree.insertBefore(successor, landmark, packets.nameHash(slot));
        return landmark;
    }

    void remove(int landmark) {
        tree.remove(landmark);
        slots[landmark] = firstFree;
        firstFree = landmark;
    }

    private int take() {
        int landmark = firstFree;
        if (landmark != NONE) {
            firstFree = slots[landmark];
            return landmark;
        }
        if (firstUntouched == slots.length) {
            slots = Arrays.copyOf(slots, slots.length + slots.length / 2);
            heads = Arrays.copyOf(heads, slots.length * STRIDE);
        }
        return firstUntouched++;
    }
}
