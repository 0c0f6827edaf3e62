package org.waypost.api.table;

import java.util.Map;
import java.util.Set;
import org.waypost.packet.Name;

/**
 * A change to one prefix. Next hops that it does not mention stay.
 *
 * @param costs by face id, to add or replace; an id without a face is passed over
 * @param removed face ids
 */
public record FibChange(Name prefix, Map<Long, Long> costs, Set<Long> removed) {
    public static FibChange add(Name prefix, long faceId, long cost) {
        return new FibChange(prefix, Map.of(faceId, cost), Set.of());
    }

    public static FibChange remove(Name prefix, long faceId) {
        return new FibChange(prefix, Map.of(), Set.of(faceId));
    }
}
