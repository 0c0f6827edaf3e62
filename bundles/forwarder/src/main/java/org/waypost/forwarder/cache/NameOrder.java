package org.waypost.forwarder.cache;

import java.util.Arrays;
import java.util.List;
import org.waypost.api.cache.SlotQueue;
import org.waypost.packet.Data;

/**
 * The slots in the canonical order of their names: a list, with landmarks for searches to start
 * from. Each slot knows how many bytes its name shares with the one before, so that a walk along
 * the list seldom reads a name.
 *
 * <p>A search leaves a cursor in the gap before the first name that is not below the key.
 */
final class NameOrder {
    private static final int NONE = SlotQueue.NONE;

    /** One slot in this many is a landmark. */
    private static final int SAMPLE = 8;

    private static final int STRIDE = 4;
    private static final int PREVIOUS = 0;
    private static final int NEXT = 1;
    private static final int SHARED = 2;
    private static final int LANDMARK = 3;

    private final PacketSlots packets;
    private final Landmarks landmarks;

    /** {@link #NONE} has the first node, which closes the list into a ring. */
    private int[] nodes = {NONE, NONE, 0, NONE};

    private int beforeCursor = NONE;

    // How many bytes the key shares with the names on either side of the cursor.
    private int sharedBefore;
    private int sharedAfter;

    NameOrder(PacketSlots packets) {
        this.packets = packets;
        this.landmarks = new Landmarks(packets);
    }

    int next(int slot) {
        return get(slot, NEXT);
    }

    int previous(int slot) {
        return get(slot, PREVIOUS);
    }

    /** How many bytes this slot's name shares with the one before it; 0 for {@link #NONE}. */
    int sharedWithPrevious(int slot) {
        return get(slot, SHARED);
    }

    int afterCursor() {
        return next(beforeCursor);
    }

    /** How many bytes the key shares with the name after the cursor. */
    int sharedAfterCursor() {
        return sharedAfter;
    }

    void seek(byte[] key, int from, int length) {
        int start = landmarks.firstFrom(key, from, length);
        if (start == NONE) {
            walkBack(NONE, 0, key, from, length, Integer.MAX_VALUE);
        } else {
            seekNear(
                    start,
                    packets.compareName(start, key, from, length),
                    key,
                    from,
                    length,
                    Integer.MAX_VALUE);
        }
    }

    /**
     * Gives each Data the slot that a search would walk from, or {@link #NONE}, and reads ahead
     * along those walks. The result is the sum of what it has read.
     *
     * @param at room for a number for each
     */
    int findStarts(List<Data> keys, int[] starts, int[] at) {
        int sum = landmarks.firstFromEach(keys, starts, at);
        for (int i = 0; i < keys.size(); i++) {
            at[i] = starts[i];
            sum += at[i] == NONE ? 0 : packets.prefetch(at[i]);
        }
        for (int step = 0; step < SAMPLE + SAMPLE / 2; step++) {
            for (int i = 0; i < keys.size(); i++) {
                at[i] = previous(at[i]);
                sum += at[i];
            }
        }
        return sum;
    }

    /**
     * Returns false, with the cursor undefined, if the key's place is further from the start.
     *
     * @param order what {@link PacketSlots#compareName} says of the start
     */
    boolean seekNear(int start, int order, byte[] key, int from, int length, int steps) {
        return order < 0
                ? walkOn(start, ~order, key, from, length, steps)
                : walkBack(start, order, key, from, length, steps);
    }

    private boolean walkOn(int start, int shared, byte[] key, int from, int length, int steps) {
        beforeCursor = start;
        sharedBefore = shared;
        for (int step = 0; step < steps; step++) {
            int next = afterCursor();
            int order = sharedWithPrevious(next);
            if (next != NONE && order >= sharedBefore) {
                order =
                        order > sharedBefore
                                ? ~sharedBefore
                                : packets.compareName(next, key, from, length);
            }
            if (order >= 0) {
                sharedAfter = order;
                return true;
            }
            beforeCursor = next;
            sharedBefore = ~order;
        }
        return false;
    }

    private boolean walkBack(int start, int shared, byte[] key, int from, int length, int steps) {
        sharedAfter = shared;
        for (int slot = start, step = 0; step < steps; step++, slot = beforeCursor) {
            beforeCursor = previous(slot);
            int order = ~sharedWithPrevious(slot);
            if (beforeCursor != NONE && ~order >= sharedAfter) {
                order =
                        ~order > sharedAfter
                                ? sharedAfter
                                : packets.compareName(beforeCursor, key, from, length);
            }
            if (order < 0) {
                sharedBefore = ~order;
                return true;
            }
            sharedAfter = order;
        }
        return false;
    }

    /** Moves the cursor past a name that equals the key. */
    void passNamesake() {
        beforeCursor = afterCursor();
        sharedBefore = sharedAfter;
        sharedAfter = sharedWithPrevious(afterCursor());
    }

    /** Adds a slot whose name is the key of the latest search. */
    void insertAtCursor(int slot) {
        if ((slot + 2) * STRIDE > nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * (slot + 1) * STRIDE);
        }
        int next = afterCursor();
        link(beforeCursor, slot, sharedBefore);
        link(slot, next, sharedAfter);
        nodes[(slot + 1) * STRIDE + LANDMARK] = NONE;
        // By the keyed hash, so that a peer cannot make a long run with no landmark.
        if (packets.nameHash(slot) % SAMPLE == 0) {
            while (next != NONE && get(next, LANDMARK) == NONE) {
                next = next(next);
            }
            nodes[(slot + 1) * STRIDE + LANDMARK] =
                    landmarks.insertBefore(get(next, LANDMARK), slot);
        }
    }

    void remove(int slot) {
        int next = next(slot);
        link(previous(slot), next, Math.min(sharedWithPrevious(slot), sharedWithPrevious(next)));
        if (get(slot, LANDMARK) != NONE) {
            landmarks.remove(get(slot, LANDMARK));
        }
    }

    private void link(int first, int second, int shared) {
        nodes[(first + 1) * STRIDE + NEXT] = second;
        nodes[(second + 1) * STRIDE + PREVIOUS] = first;
        nodes[(second + 1) * STRIDE + SHARED] = shared;
    }

    private int get(int slot, int field) {
        return nodes[(slot + 1) * STRIDE + field];
    }
}
