package org.waypost.rib;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.waypost.api.rib.RouteKey;

/** The keys of routes that have something in common, such as their face. */
final class RouteIndex<K> {
    private final Map<K, Set<RouteKey>> groups = new HashMap<>();

    void add(K group, RouteKey key) {
        groups.computeIfAbsent(group, absent -> new LinkedHashSet<>()).add(key);
    }

    void remove(K group, RouteKey key) {
        Set<RouteKey> keys = groups.get(group);
        if (keys != null && keys.remove(key) && keys.isEmpty()) {
            groups.remove(group);
        }
    }

    /** A copy, oldest first. */
    List<RouteKey> get(K group) {
        return List.copyOf(groups.getOrDefault(group, Set.of()));
    }
}
