package org.waypost.rib.routing;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;

/** The routes that one protocol has put into the RIB, and which of them are stale. */
final class OwnedRoutes {
    private final Rib rib;
    private final int origin;
    private final Map<RouteKey, Route> owned = new LinkedHashMap<>();
    private final Set<RouteKey> stale = new LinkedHashSet<>();

    OwnedRoutes(Rib rib, int origin) {
        this.rib = rib;
        this.origin = origin;
    }

    int origin() {
        return origin;
    }

    int count() {
        return owned.size();
    }

    int staleCount() {
        return stale.size();
    }

    List<Route> list() {
        return owned.keySet().stream().flatMap(key -> rib.find(key).stream()).toList();
    }

    void apply(Collection<Route> added, Collection<RouteKey> removed) {
        if (added.stream().anyMatch(route -> route.origin() != origin)
                || removed.stream().anyMatch(key -> key.origin() != origin)) {
            throw new IllegalArgumentException("every route must have origin " + origin);
        }
        List<RouteKey> ours = removed.stream().filter(owned::containsKey).toList();
        rib.apply(added, ours);
        ours.forEach(this::forget);
        for (Route route : added) {
            RouteKey key = route.key();
            stale.remove(key);
            owned.put(key, route);
            review(key);
        }
    }

    void replace(Collection<Route> routes) {
        apply(routes, owned.keySet().stream().filter(key -> !stale.contains(key)).toList());
    }

    void markStale() {
        stale.addAll(owned.keySet());
    }

    void flushStale() {
        apply(List.of(), stale);
    }

    /** Lets go of a route that has gone from the RIB, or that someone else has overwritten. */
    void review(RouteKey key) {
        Route ours = owned.get(key);
        if (ours != null && rib.find(key).filter(held -> isSame(held, ours)).isEmpty()) {
            forget(key);
        }
    }

    private static boolean isSame(Route held, Route ours) {
        return held.cost() == ours.cost()
                && held.flags() == ours.flags()
                && held.expiresIn().isPresent() == ours.expiresIn().isPresent();
    }

    private void forget(RouteKey key) {
        owned.remove(key);
        stale.remove(key);
    }
}
