package org.waypost.rib;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.waypost.api.rib.RouteKey;

/**
 * Routes that have something in common, such as their face. Each group is a ring of links that the
 * routes hold: adding to a large hash set would give the garbage collector far more to do.
 */
final class RouteIndex<K> {
    /** A route's place in its group. A ring's first link has no route. */
    static final class Link {
        private final @Nullable HeldRoute route;
        private Link previous = this;
        private Link next = this;

        Link(@Nullable HeldRoute route) {
            this.route = route;
        }
    }

    private final Map<K, Link> rings = new HashMap<>();

    void add(K group, Link link) {
        Link ring = rings.computeIfAbsent(group, absent -> new Link(null));
        link.previous = ring.previous;
        link.next = ring;
        ring.previous.next = link;
        ring.previous = link;
    }

    void remove(K group, Link link) {
        link.previous.next = link.next;
        link.next.previous = link.previous;
        if (link.next == link.previous) {
            rings.remove(group);
        }
    }

    /** Oldest first. The group must not change while this is read. */
    Stream<HeldRoute> get(K group) {
        return Stream.ofNullable(rings.get(group))
                .flatMap(ring -> Stream.iterate(ring.next, link -> link != ring, link -> link.next))
                .map(link -> Objects.requireNonNull(link.route));
    }

    /** A copy of the oldest. */
    List<RouteKey> keys(K group, int most) {
        return get(group).limit(most).map(held -> held.route().key()).toList();
    }
}
