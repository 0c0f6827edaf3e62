package org.waypost.management.fib;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.waypost.api.limit.Quota;
import org.waypost.packet.Name;

/** Bounds the memory of the next hops that commands add, which the RIB's limits do not see. */
final class AddedHops {
    private static final int HOP_BYTES = 400;

    private final Map<Long, Set<Name>> byFace = new HashMap<>();
    private final Quota<Long> memory;

    AddedHops(long maxBytes) {
        memory = new Quota<>(maxBytes, maxBytes, maxBytes / 32, maxBytes / 8);
    }

    /** Whether the next hop was there, or has room. */
    boolean tryAdd(Name prefix, long faceId) {
        if (byFace.getOrDefault(faceId, Set.of()).contains(prefix)) {
            return true;
        }
        return memory.tryTake(faceId, bytesOf(prefix))
                && byFace.computeIfAbsent(faceId, id -> new HashSet<>()).add(prefix.compact());
    }

    void remove(Name prefix, long faceId) {
        Set<Name> prefixes = byFace.get(faceId);
        if (prefixes != null && prefixes.remove(prefix)) {
            memory.giveBack(faceId, bytesOf(prefix));
        }
    }

    void removeFace(long faceId) {
        byFace.remove(faceId);
        memory.giveBack(faceId, memory.heldBy(faceId));
    }

    /** The name is held here and in the FIB. */
    private static long bytesOf(Name prefix) {
        return HOP_BYTES + 2L * (prefix.valueLength() + Long.BYTES * prefix.size());
    }
}
