package org.waypost.forwarder.cache;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A piece of direct memory, cut into cells of one size while an arena has it. */
final class Page {
    static final int SIZE = 1 << 16;
    private static final int NO_CELL = -1;

    final ByteBuffer memory;

    /** Unique within its pool. */
    final int number;

    // Its neighbours among the pages that have room for cells of its size.
    @Nullable Page previous;
    @Nullable Page next;

    private int cellSize;
    private int used;
    private int firstUntouched;

    /** The first bytes of a freed cell hold the offset of the next. */
    private int firstFreed;

    Page(ByteBuffer memory, int number) {
        this.memory = memory;
        this.number = number;
    }

    void cutInto(int newCellSize) {
        cellSize = newCellSize;
        firstUntouched = 0;
        firstFreed = NO_CELL;
    }

    int cellSize() {
        return cellSize;
    }

    boolean isFull() {
        return firstFreed == NO_CELL && firstUntouched + cellSize > SIZE;
    }

    boolean isEmpty() {
        return used == 0;
    }

    /** Returns the offset of a free cell. */
    int take() {
        int offset = firstFreed;
        if (offset == NO_CELL) {
            offset = firstUntouched;
            firstUntouched += cellSize;
        } else {
            firstFreed = memory.getInt(offset);
        }
        used++;
        return offset;
    }

    void free(int offset) {
        memory.putInt(offset, firstFreed);
        firstFreed = offset;
        used--;
    }
}
