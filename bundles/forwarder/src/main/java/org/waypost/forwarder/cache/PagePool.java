package org.waypost.forwarder.cache;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The direct memory of all forwarding threads' caches. Any thread may call it. */
final class PagePool {
    /**
     * Enough for the system to use huge pages. What is not touched yet is resident all the same.
     */
    private static final int MOST_PAGES_AT_ONCE = 128;

    private final Deque<Page> empty = new ConcurrentLinkedDeque<>();
    private long pagesInMemory;
    private volatile long maxPages;
    private volatile int made;

    /** {@code memory} is the most that the process can spare, in bytes. */
    PagePool(long memory) {
        pagesInMemory = memory / Page.SIZE;
    }

    /** Allows for packets of this many bytes, with a quarter more for cells that are not filled. */
    synchronized void limitTo(long bytes, int arenas) {
        maxPages = (bytes + bytes / 4) / Page.SIZE + (long) PacketArena.SIZE_CLASSES * arenas;
    }

    /** An empty page, or null at the limit. */
    @Nullable Page take() {
        Page page = empty.poll();
        return page != null || made >= maxPages ? page : grow();
    }

    void giveBack(Page page) {
        empty.push(page);
    }

    /** Lets go of all memory, if no packet is left in it. */
    synchronized void releaseIfUnused() {
        List<Page> unused = new ArrayList<>();
        for (Page page = empty.poll(); page != null; page = empty.poll()) {
            unused.add(page);
        }
        if (unused.size() == made) {
            made = 0;
        } else {
            empty.addAll(unused);
        }
    }

    private synchronized @Nullable Page grow() {
        Page madeMeanwhile = empty.poll();
        if (madeMeanwhile != null) {
            return madeMeanwhile;
        }
        long allowed = Math.min(maxPages, pagesInMemory) - made;
        int count = (int) Math.min(allowed, Math.min(Math.max(1, made), MOST_PAGES_AT_ONCE));
        ByteBuffer memory = count > 0 ? allocate(count) : null;
        if (memory == null) {
            stopGrowing();
            return null;
        }
        for (int i = count - 1; i > 0; i--) {
            empty.push(new Page(memory.slice(i * Page.SIZE, Page.SIZE), made + i));
        }
        Page first = new Page(memory.slice(0, Page.SIZE), made);
        made = first.number + count;
        return first;
    }

    private static @Nullable ByteBuffer allocate(int pages) {
        try {
            return ByteBuffer.allocateDirect(pages * Page.SIZE);
        } catch (OutOfMemoryError e) {
            return null;
        }
    }

    private void stopGrowing() {
        if (made < maxPages) {
            pagesInMemory = made;
            maxPages = made;
            LoggerFactory.getLogger(PagePool.class)
                    .warn(
                            "The cache stays at {} MiB, as the process has no more memory for it."
                                    + " Lower its limits, or restart the router with more.",
                            ((long) made * Page.SIZE) >> 20);
        }
    }
}
