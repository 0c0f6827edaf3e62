package org.waypost.api.limit;

import org.waypost.packet.Interest;
import org.waypost.packet.Packet;

/**
 * What a kept packet counts for: one for each 2 KiB of memory or part of it. A limit on weight is
 * thus one on the number of ordinary packets and on the bytes of large ones.
 */
public final class Weight {
    private static final int UNIT_BYTES = 2048;

    /** What a parsed name takes beside its bytes and components. */
    private static final int NAME_BYTES = 64;

    private Weight() {}

    /** A limit on weight, lowered where it would be more than a thirty-second of the heap. */
    public static int affordable(int limit) {
        return (int) Math.min(limit, Runtime.getRuntime().maxMemory() / 32 / UNIT_BYTES);
    }

    public static int of(Packet packet) {
        int bytes = packet.wire().length + Long.BYTES * packet.name().size();
        if (packet instanceof Interest interest) {
            bytes +=
                    interest.forwardingHint().stream()
                            .mapToInt(name -> NAME_BYTES + Long.BYTES * name.size())
                            .sum();
        }
        return ofBytes(bytes);
    }

    public static int ofBytes(int bytes) {
        return Math.max(0, bytes - 1) / UNIT_BYTES + 1;
    }
}
