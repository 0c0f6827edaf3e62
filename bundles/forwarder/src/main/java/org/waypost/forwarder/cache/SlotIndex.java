package org.waypost.forwarder.cache;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.waypost.api.cache.SlotQueue;
import org.waypost.packet.Name;

/**
 * Finds slots by name. Cells come in groups of seven, each cell with a byte of its hash. A miss and
 * a removal read only those bytes, which are few enough to stay in the processor's cache.
 */
final class SlotIndex {
    private static final int GROUP = 8;

    /** A group's last byte counts the slots that found it full and went on to a later one. */
    private static final int OVERFLOW = 7;

    private static final int SLOTS_PER_GROUP = 4;
    private static final long LOW_BITS = 0x007F_7F7F_7F7F_7F7FL;
    private static final long HIGH_BITS = 0x0080_8080_8080_8080L;
    private static final VarHandle GROUPS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final PacketSlots packets;

    /** 0 marks an empty cell. */
    private byte[] tags = new byte[4 * GROUP];

    private int[] slots = new int[tags.length];
    private int[] cellOfSlot = new int[16];
    private int size;

    SlotIndex(PacketSlots packets) {
        this.packets = packets;
    }

    /** Any packet with exactly this name, or {@link SlotQueue#NONE}. */
    int find(Name name) {
        int hash = name.prefixHash(name.size());
        int home = homeOf(hash);
        int group = home;
        do {
            long cells = (long) GROUPS.get(tags, group);
            for (long same = cellsWith(cells, tagOf(hash)); same != 0; same &= same - 1) {
                int slot = slots[group + firstOf(same)];
                if (packets.nameHash(slot) == hash && packets.hasName(slot, name)) {
                    return slot;
                }
            }
            if (cells >>> (Byte.SIZE * OVERFLOW) == 0) {
                break;
            }
            group = after(group);
        } while (group != home);
        return SlotQueue.NONE;
    }

    /** Mostly what {@link #find} gives, but it reads no packet and may be wrong either way. */
    int guess(Name name) {
        int hash = name.prefixHash(name.size());
        int group = homeOf(hash);
        long same = cellsWith((long) GROUPS.get(tags, group), tagOf(hash));
        return same == 0 ? SlotQueue.NONE : slots[group + firstOf(same)];
    }

    void add(int slot) {
        if (slot >= cellOfSlot.length) {
            cellOfSlot = Arrays.copyOf(cellOfSlot, 2 * slot);
        }
        // One packet is added before one is evicted; that alone must not double the table.
        if (size++ > tags.length / GROUP * SLOTS_PER_GROUP) {
            grow(slot);
        }
        place(slot);
    }

    private void grow(int newSlot) {
        tags = new byte[2 * tags.length];
        slots = new int[tags.length];
        for (int slot = 0; slot < cellOfSlot.length; slot++) {
            if (slot != newSlot && packets.holds(slot)) {
                place(slot);
            }
        }
    }

    private void place(int slot) {
        int hash = packets.nameHash(slot);
        int group = homeOf(hash);
        long empty = cellsWith((long) GROUPS.get(tags, group), 0);
        while (empty == 0) {
            countOverflow(group, 1);
            group = after(group);
            empty = cellsWith((long) GROUPS.get(tags, group), 0);
        }
        int cell = group + firstOf(empty);
        tags[cell] = (byte) tagOf(hash);
        slots[cell] = slot;
        cellOfSlot[slot] = cell;
    }

    void remove(int slot) {
        int cell = cellOfSlot[slot];
        tags[cell] = 0;
        for (int group = homeOf(packets.nameHash(slot));
                group != (cell & -GROUP);
                group = after(group)) {
            countOverflow(group, -1);
        }
        size--;
    }

    /** A count that has reached its top stays there, which costs time and nothing else. */
    private void countOverflow(int group, int change) {
        if (tags[group + OVERFLOW] != -1) {
            tags[group + OVERFLOW] += (byte) change;
        }
    }

    private int homeOf(int hash) {
        return (hash * GROUP) & (tags.length - 1);
    }

    private int after(int group) {
        return (group + GROUP) & (tags.length - 1);
    }

    private static int tagOf(int hash) {
        return (((hash >>> 16) * 255) >>> 16) + 1;
    }

    /** The top bit of each cell that has this tag. */
    private static long cellsWith(long cells, int tag) {
        long differences = cells ^ (tag * 0x0101_0101_0101_0101L);
        return ~(((differences & LOW_BITS) + LOW_BITS) | differences) & HIGH_BITS;
    }

    private static int firstOf(long topBits) {
        return Long.numberOfTrailingZeros(topBits) >>> 3;
    }
}
