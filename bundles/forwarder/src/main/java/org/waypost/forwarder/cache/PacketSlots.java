package org.waypost.forwarder.cache;

import java.util.Arrays;
import org.waypost.api.cache.SlotQueue;
import org.waypost.packet.Data;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;

/** The cached packets by slot: their bytes and what is known of each. */
final class PacketSlots {
    static final int NONE = SlotQueue.NONE;

    // Each slot has three longs.
    private static final int STRIDE = 3;
    private static final int FRESH_UNTIL = 0;
    private static final int HASH_AND_ADDRESS = 1;

    /** Sixteen bits each, from the lowest: length, name offset, name length, flags. */
    private static final int LAYOUT = 2;

    private static final long UNSOLICITED = 1L << 48;
    private static final long SHARES_NAME = 1L << 49;

    private final PacketArena arena;
    private long[] cells = new long[17 * STRIDE];
    private int firstUntouched;

    /** A free slot has the next free one in place of its freshness, and a layout of 0. */
    private int firstFree = NONE;

    private long bytes;

    PacketSlots(PagePool pages) {
        arena = new PacketArena(pages);
    }

    /** Any thread may call this. */
    int pages() {
        return arena.pages();
    }

    long bytes() {
        return bytes;
    }

    /** Copies a packet in and returns its slot, or {@link #NONE} if there is no memory for it. */
    int add(Data data, long freshUntil, boolean unsolicited) {
        int address = arena.store(data.wire());
        if (address == PacketArena.FULL) {
            return NONE;
        }
        int slot = takeSlot();
        Name name = data.name();
        cells[slot * STRIDE + FRESH_UNTIL] = freshUntil;
        cells[slot * STRIDE + HASH_AND_ADDRESS] =
                ((long) name.prefixHash(name.size()) << 32) | address;
        cells[slot * STRIDE + LAYOUT] =
                data.wire().length
                        | ((long) data.nameOffset() << 16)
                        | ((long) name.valueLength() << 32)
                        | (unsolicited ? UNSOLICITED : 0);
        bytes += data.wire().length;
        return slot;
    }

    private int takeSlot() {
        int slot = firstFree;
        if (slot != NONE) {
            firstFree = (int) cells[slot * STRIDE + FRESH_UNTIL];
            return slot;
        }
        if (firstUntouched * STRIDE == cells.length) {
            // One packet is added before one is evicted; that alone must not double the array.
            cells = Arrays.copyOf(cells, 2 * cells.length - STRIDE);
        }
        return firstUntouched++;
    }

    void remove(int slot) {
        bytes -= length(slot);
        arena.free(address(slot));
        cells[slot * STRIDE + LAYOUT] = 0;
        cells[slot * STRIDE + FRESH_UNTIL] = firstFree;
        firstFree = slot;
    }

    boolean holds(int slot) {
        return slot >= 0 && slot < firstUntouched && cells[slot * STRIDE + LAYOUT] != 0;
    }

    void refresh(int slot, long freshUntil, boolean unsolicited) {
        cells[slot * STRIDE + FRESH_UNTIL] = freshUntil;
        if (!unsolicited) {
            cells[slot * STRIDE + LAYOUT] &= ~UNSOLICITED;
        }
    }

    long freshUntil(int slot) {
        return cells[slot * STRIDE + FRESH_UNTIL];
    }

    boolean isUnsolicited(int slot) {
        return (cells[slot * STRIDE + LAYOUT] & UNSOLICITED) != 0;
    }

    /** Whether another packet has, or has had, the same name. */
    boolean sharesName(int slot) {
        return (cells[slot * STRIDE + LAYOUT] & SHARES_NAME) != 0;
    }

    void markSharesName(int slot) {
        cells[slot * STRIDE + LAYOUT] |= SHARES_NAME;
    }

    int nameHash(int slot) {
        return (int) (cells[slot * STRIDE + HASH_AND_ADDRESS] >>> 32);
    }

    int length(int slot) {
        return layout(slot, 0);
    }

    int nameLength(int slot) {
        return layout(slot, 32);
    }

    Data data(int slot) {
        try {
            return Data.decode(arena.load(address(slot), length(slot)));
        } catch (MalformedPacketException e) {
            throw new IllegalStateException("a cached packet is damaged", e);
        }
    }

    /** Reads the start of a packet, for the processor's cache to keep. */
    int prefetch(int slot) {
        return arena.prefetch(address(slot), length(slot));
    }

    boolean hasBytes(int slot, byte[] wire) {
        return length(slot) == wire.length
                && arena.compare(address(slot), 0, wire, 0, wire.length) == wire.length;
    }

    boolean hasName(int slot, Name name) {
        int length = name.valueLength();
        return nameLength(slot) == length
                && compareName(slot, name.encodeValue(), 0, length) == length;
    }

    /**
     * How many bytes the slot's name shares with encoded components; complemented if the name comes
     * before them in canonical order.
     */
    int compareName(int slot, byte[] key, int from, int length) {
        int own = nameLength(slot);
        int shared =
                arena.compare(address(slot), layout(slot, 16), key, from, Math.min(own, length));
        return shared == own && own < length ? ~shared : shared;
    }

    void copyName(int slot, byte[] to, int at, int length) {
        arena.copy(address(slot), layout(slot, 16), to, at, length);
    }

    private int address(int slot) {
        return (int) cells[slot * STRIDE + HASH_AND_ADDRESS];
    }

    private int layout(int slot, int shift) {
        return (int) (cells[slot * STRIDE + LAYOUT] >>> shift) & 0xFFFF;
    }
}
