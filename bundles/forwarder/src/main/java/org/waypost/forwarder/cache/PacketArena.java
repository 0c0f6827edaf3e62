package org.waypost.forwarder.cache;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.waypost.packet.Tlv;

/** Direct memory in pages, each cut into cells of one size. An empty page can serve any size. */
final class PacketArena {
    static final int FULL = -1;

    private static final int PAGE_SIZE = 1 << 16;
    private static final int UNIT = 64;
    private static final int UNIT_BITS = 10;
    private static final int SIZE_CLASSES = Tlv.MAX_PACKET_SIZE / UNIT + 2;
    private static final int NO_CELL = -1;
    private static final VarHandle WORDS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private static final class Page {
        final ByteBuffer memory = ByteBuffer.allocateDirect(PAGE_SIZE);
        final int number;
        int sizeClass;
        int used;
        int firstUntouched;

        /** The first bytes of a freed cell hold the offset of the next. */
        int firstFreed;

        @Nullable Page previous;
        @Nullable Page next;

        Page(int number) {
            this.number = number;
        }

        boolean isFull() {
            return firstFreed == NO_CELL && firstUntouched + sizeClass * UNIT > PAGE_SIZE;
        }
    }

    private final List<Page> pages = new ArrayList<>();
    private final Deque<Page> emptyPages = new ArrayDeque<>();
    private final @Nullable Page[] pagesWithRoom = new Page[SIZE_CLASSES];
    private long maxPages;

    /** Allows for packets of this many bytes, with a quarter more for cells that are not filled. */
    void limitTo(long bytes) {
        maxPages = (bytes + bytes / 4) / PAGE_SIZE + SIZE_CLASSES;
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
        int offset = page.firstFreed;
        if (offset == NO_CELL) {
            offset = page.firstUntouched;
            page.firstUntouched += sizeClass * UNIT;
        } else {
            page.firstFreed = page.memory.getInt(offset);
        }
        page.used++;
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
        page.memory.putInt(offsetOf(address), page.firstFreed);
        page.firstFreed = offsetOf(address);
        if (--page.used == 0) {
            unlink(page);
            emptyPages.push(page);
        }
    }

    byte[] load(int address, int length) {
        byte[] packet = new byte[length];
        pageOf(address).memory.get(offsetOf(address), packet);
        return packet;
    }

    /**
     * Compares {@code length} stored bytes, from {@code skip} on, with as many of the key,
     * unsigned.
     */
    int compare(int address, int skip, byte[] key, int keyFrom, int length) {
        ByteBuffer memory = pageOf(address).memory;
        int from = offsetOf(address) + skip;
        if (length < Long.BYTES) {
            byte[] stored = new byte[length];
            memory.get(from, stored);
            return Arrays.compareUnsigned(stored, 0, length, key, keyFrom, keyFrom + length);
        }
        // The last word overlaps the one before it.
        int last = length - Long.BYTES;
        for (int i = 0; ; i = Math.min(i + Long.BYTES, last)) {
            long stored = memory.getLong(from + i);
            long wanted = (long) WORDS.get(key, keyFrom + i);
            if (stored != wanted || i == last) {
                return Long.compareUnsigned(stored, wanted);
            }
        }
    }

    /** Lets go of all memory, if no packet is left in it. */
    void releaseIfEmpty() {
        if (emptyPages.size() == pages.size()) {
            emptyPages.clear();
            pages.clear();
        }
    }

    private @Nullable Page openPage(int sizeClass) {
        Page page = emptyPages.isEmpty() ? newPage() : emptyPages.pop();
        if (page != null) {
            page.sizeClass = sizeClass;
            page.firstUntouched = 0;
            page.firstFreed = NO_CELL;
            link(page);
        }
        return page;
    }

    private @Nullable Page newPage() {
        if (pages.size() >= maxPages) {
            return null;
        }
        try {
            Page page = new Page(pages.size());
            pages.add(page);
            return page;
        } catch (OutOfMemoryError e) {
            maxPages = pages.size();
            LoggerFactory.getLogger(PacketArena.class)
                    .warn(
                            "The cache stays at {} MiB, as the JVM has no more direct memory. Lower cs_max_bytes or raise -XX:MaxDirectMemorySize.",
                            (maxPages * PAGE_SIZE) >> 20);
            return null;
        }
    }

    private void link(Page page) {
        Page first = pagesWithRoom[page.sizeClass];
        page.previous = null;
        page.next = first;
        if (first != null) {
            first.previous = page;
        }
        pagesWithRoom[page.sizeClass] = page;
    }

    private void unlink(Page page) {
        if (page.next != null) {
            page.next.previous = page.previous;
        }
        if (page.previous != null) {
            page.previous.next = page.next;
        } else {
            pagesWithRoom[page.sizeClass] = page.next;
        }
    }

    private Page pageOf(int address) {
        return pages.get(address >>> UNIT_BITS);
    }

    private static int offsetOf(int address) {
        return (address & ((1 << UNIT_BITS) - 1)) * UNIT;
    }
}
