package org.waypost.forwarder.pipeline;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/**
 * Tells any thread whether a Data may match a {@linkplain ShardKey wide} PIT entry. An entry is
 * counted before its Interest leaves, so the Data that answers it never passes it by.
 */
final class WideEntries {
    private static final int CELLS = 4096;

    private final ShardKey key;
    private final AtomicIntegerArray byHash = new AtomicIntegerArray(CELLS);

    WideEntries(ShardKey key) {
        this.key = key;
    }

    /** Ignores an Interest that is not wide. */
    void count(Interest interest, int change) {
        if (key.isWide(interest)) {
            byHash.addAndGet(cellOf(interest.name(), interest.name().size()), change);
        }
    }

    boolean mayMatch(Name dataName) {
        for (int length = Math.min(dataName.size(), key.components() - 1); length > 0; length--) {
            if (byHash.get(cellOf(dataName, length)) > 0) {
                return true;
            }
        }
        return false;
    }

    private static int cellOf(Name name, int length) {
        return name.prefixHash(length) & (CELLS - 1);
    }
}
