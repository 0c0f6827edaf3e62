package org.waypost.rib;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.waypost.api.rib.RouteKey;

/** Routes that have something in common, such as their face. */
final class RouteIndex<K> {
    private final Map<K, Set<HeldRoute>> groups = new HashMap<>();

    void add(K group, HeldRoute route) {
        groups.computeIfAbsent(group, absent -> new LinkedHashSet<>()).add(route);
    }

    void remove(K group, HeldRoute route) {
        Set<HeldRoute> routes = groups.get(group);
        if (routes != null && routes.remove(route) && routes.isEmpty()) {
            groups.remove(group);
        }
    }

    /** Oldest first. */
    Stream<HeldRoute> get(K group) {
        return groups.getOrDefault(group, Set.of()).stream();
    }

    /** A copy, oldest first. */
    List<RouteKey> keys(K group) {
        return get(group).map(held -> held.route().key()).toList();
    }
}
