package org.waypost.rib;

import java.util.Map;
import org.waypost.api.limit.Quota;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.packet.Name;

/** An estimate of the heap that routes take in the RIB and the FIB, by their face. */
final class RouteMemory {
    private static final int ROUTE_BYTES = 500;
    private static final int TIMER_BYTES = 250;
    private static final int NODE_BYTES = 200;

    private final long maxBytes;
    private final Quota<Long> byFace;

    /** Beyond {@code maxBytes}, an eighth more is kept for faces that hold little. */
    RouteMemory(long maxBytes) {
        this.maxBytes = maxBytes;
        byFace = new Quota<>(maxBytes, maxBytes, maxBytes / 32, maxBytes / 8);
    }

    /** The RIB and the FIB each hold the name. */
    static long of(Route route) {
        long name = route.prefix().valueLength() + (long) Long.BYTES * route.prefix().size();
        return ROUTE_BYTES
                + 2 * name
                + (route.expiresIn().isPresent() ? TIMER_BYTES : 0)
                + route.announcement().map(each -> each.data().wire().length + name).orElse(0L);
    }

    /** The nodes on the way to a prefix, below this depth. */
    static long ofNodes(Name prefix, int depth) {
        return (long) NODE_BYTES * (prefix.size() - depth)
                + prefix.valueLength()
                - prefix.prefix(depth).valueLength();
    }

    /** A change that takes no more than it frees always has room. */
    void checkRoom(Map<Long, Long> growthByFace) {
        long growth = growthByFace.values().stream().mapToLong(Long::longValue).sum();
        growthByFace.forEach(
                (faceId, own) -> {
                    if (growth > 0 && own > 0 && !byFace.hasRoom(faceId, own, growth)) {
                        throw new RibFullException(
                                "routes may take %d MiB, a third of the router's heap"
                                        .formatted(maxBytes >> 20));
                    }
                });
    }

    boolean holdsLittle(long faceId) {
        return byFace.holdsLittle(faceId);
    }

    /** A negative change gives back. */
    void take(long faceId, long change) {
        byFace.take(faceId, change);
    }
}
