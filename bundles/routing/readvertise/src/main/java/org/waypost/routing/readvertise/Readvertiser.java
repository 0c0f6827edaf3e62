package org.waypost.routing.readvertise;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteEvent;
import org.waypost.api.rib.RouteKey;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/**
 * Follows the RIB, and has the prefixes that a policy derives from its routes registered elsewhere.
 */
final class Readvertiser {
    /** What a route is advertised as, if at all. */
    interface Policy {
        Policy NOTHING = route -> Optional.empty();

        Optional<Advertisement> advertisementFor(Route route);
    }

    /** The routes behind one advertised prefix, counted by the cost that they ask for. */
    private static final class Support {
        final NavigableMap<Long, Integer> countByCost = new TreeMap<>(Long::compareUnsigned);
        @Nullable Advertisement advertised;
    }

    private final Name destination;
    private final Rib rib;
    private final Registrar registrar;
    private final Map<RouteKey, Advertisement> byRoute = new HashMap<>();
    private final Map<Name, Support> byPrefix = new HashMap<>();
    private Policy policy = Policy.NOTHING;

    Readvertiser(Name destination, Rib rib, Registrar registrar) {
        this.destination = destination;
        this.rib = rib;
        this.registrar = registrar;
    }

    /** Whether a route leads to the destination: its prefix or a shorter one is in the RIB. */
    boolean isReachable() {
        return !rib.longestMatch(destination).isEmpty();
    }

    void start() {
        if (isReachable()) {
            registrar.connected();
        }
    }

    void stop() {
        registrar.disconnected();
    }

    void setTiming(Timing timing) {
        registrar.setTiming(timing);
    }

    void setPolicy(Policy newPolicy) {
        if (!policy.equals(newPolicy)) {
            policy = newPolicy;
            rib.routes().forEach(route -> update(route.key(), policy.advertisementFor(route)));
        }
    }

    void onChange(RouteEvent event) {
        Route route = event.route();
        update(
                route.key(),
                event.kind() == RouteEvent.Kind.REMOVED
                        ? Optional.empty()
                        : policy.advertisementFor(route));
        if (event.kind() != RouteEvent.Kind.UPDATED && route.prefix().isPrefixOf(destination)) {
            if (isReachable()) {
                registrar.connected();
            } else {
                registrar.disconnected();
            }
        }
    }

    private void update(RouteKey route, Optional<Advertisement> now) {
        Advertisement before =
                now.isPresent() ? byRoute.put(route, now.get()) : byRoute.remove(route);
        now.ifPresent(advertisement -> count(advertisement, 1));
        if (before != null) {
            count(before, -1);
        }
    }

    private void count(Advertisement asked, int change) {
        Support support = byPrefix.computeIfAbsent(asked.prefix(), absent -> new Support());
        support.countByCost.merge(
                asked.cost(), change, (old, more) -> old + more == 0 ? null : old + more);
        if (support.countByCost.isEmpty()) {
            byPrefix.remove(asked.prefix());
            registrar.withdraw(asked.prefix());
            return;
        }
        Signer signer =
                change < 0 && support.advertised != null
                        ? support.advertised.signer()
                        : asked.signer();
        Advertisement cheapest =
                new Advertisement(asked.prefix(), support.countByCost.firstKey(), signer);
        if (!cheapest.equals(support.advertised)) {
            support.advertised = cheapest;
            registrar.advertise(cheapest);
        }
    }
}
