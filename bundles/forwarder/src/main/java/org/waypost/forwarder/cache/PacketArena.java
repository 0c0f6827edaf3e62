package org.waypost.forwarder.cache;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Tlv;

/** One cache's packets in direct memory. A page that it has emptied goes back to the pool. */
final class PacketArena {
    static final int FULL = -1;

    private static final int UNIT = 64;
    private static final int UNIT_BITS = 10;
    static final int SIZE_CLASSES = Tlv.MAX_PACKET_SIZE / UNIT + 2;

    private static final VarHandle WORDS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final PagePool pool;
    private final @Nullable Page[] pagesWithRoom = new Page[SIZE_CLASSES];
    private @Nullable Page[] pagesByNumber = new Page[16];

    private volatile int pages;

    PacketArena(PagePool pool) {
        this.pool = pool;
    }

    /** Any thread may call this. */
    int pages() {
        return pages;
    }

    /** Copies a packet in and returns its address, or {@link #FULL}. */
    int store(byte[] packet) {
        int sizeClass = (packet.length + UNIT - 1) / UNIT;
        Page page = pagesWithRoom[sizeClass];
        if (page == null) {
            page = openPage(sizeClass);
            if (page == null) {
                return FULL;
            }
        }
        int offset = page.take();
        if (page.isFull()) {
            unlink(page);
        }
        page.memory.put(offset, packet);
        return (page.number << UNIT_BITS) | (offset / UNIT);
    }

    void free(int address) {
        Page page = pageOf(address);
        if (page.isFull()) {
            link(page);
        }
        page.free(offsetOf(address));
        if (page.isEmpty()) {
            unlink(page);
            pagesByNumber[page.number] = null;
            pages = pages() - 1;
            pool.giveBack(page);
        }
    }

    /** The processor fetches the rest of a long packet by itself. */
    int prefetch(int address, int length) {
        ByteBuffer memory = pageOf(address).memory;
        int from = offsetOf(address);
        return memory.get(from)
                + memory.get(from + Math.min(length - 1, UNIT))
                + memory.get(from + Math.min(length - 1, 2 * UNIT));
    }

    byte[] load(int address, int length) {
        byte[] packet = new byte[length];
        copy(address, 0, packet, 0, length);
        return packet;
    }

    void copy(int address, int skip, byte[] to, int at, int length) {
        pageOf(address).memory.get(offsetOf(address) + skip, to, at, length);
    }

    /**
     * Compares {@code length} stored bytes, from {@code skip} on, with as many of the key. Returns
     * how many are equal before the first that differs; complemented if the stored one is lower.
     */
    int compare(int address, int skip, byte[] key, int keyFrom, int length) {
        ByteBuffer memory = pageOf(address).memory;
        int from = offsetOf(address) + skip;
        int at = 0;
        for (; at + Long.BYTES <= length; at += Long.BYTES) {
            long stored = memory.getLong(from + at);
            long wanted = (long) WORDS.get(key, keyFrom + at);
            if (stored != wanted) {
                int equal = at + Long.numberOfLeadingZeros(stored ^ wanted) / Byte.SIZE;
                return Long.compareUnsigned(stored, wanted) < 0 ? ~equal : equal;
            }
        }
        for (; at < length; at++) {
            int order = Byte.compareUnsigned(memory.get(from + at), key[keyFrom + at]);
            if (order != 0) {
                return order < 0 ? ~at : at;
            }
        }
        return length;
    }

    private @Nullable Page openPage(int sizeClass) {
        Page page = pool.take();
        if (page != null) {
            if (page.number >= pagesByNumber.length) {
                pagesByNumber = Arrays.copyOf(pagesByNumber, 2 * page.number);
            }
            pagesByNumber[page.number] = page;
            pages = pages() + 1;
            page.cutInto(sizeClass * UNIT);
            link(page);
        }
        return page;
    }

    private void link(Page page) {
        Page first = pagesWithRoom[page.cellSize() / UNIT];
        page.previous = null;
        page.next = first;
        if (first != null) {
            first.previous = page;
        }
        pagesWithRoom[page.cellSize() / UNIT] = page;
    }

    private void unlink(Page page) {
        if (page.next != null) {
            page.next.previous = page.previous;
        }
        if (page.previous != null) {
            page.previous.next = page.next;
        } else {
            pagesWithRoom[page.cellSize() / UNIT] = page.next;
        }
    }

    private Page pageOf(int address) {
        return requireNonNull(pagesByNumber[address >>> UNIT_BITS]);
    }

    private static int offsetOf(int address) {
        return (address & ((1 << UNIT_BITS) - 1)) * UNIT;
    }
}
