package org.waypost.api.rib;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;

/**
 * A claim that a prefix is reached through a face. Start from {@link #of}.
 *
 * @param origin see {@link Origins}
 * @param cost unsigned
 * @param expiresIn from the moment when the route is given to the RIB, or read from it
 */
public record Route(
        Name prefix,
        long faceId,
        int origin,
        long cost,
        long flags,
        Optional<Duration> expiresIn,
        Optional<PrefixAnnouncement> announcement) {
    /** Longer prefixes use this route too. */
    public static final long CHILD_INHERIT = 1;

    /** This prefix and longer ones use no route of a shorter prefix. */
    public static final long CAPTURE = 2;

    private static final long ANNOUNCED_COST = 2048;

    /**
     * Refuses, with an {@link IllegalArgumentException}, a prefix too deep or an origin too large.
     */
    public Route {
        if (prefix.size() > Fib.MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "a route's prefix has at most " + Fib.MAX_DEPTH + " components");
        }
        if (origin < 0 || origin > Origins.MAX) {
            throw new IllegalArgumentException("a route's origin is at most " + Origins.MAX);
        }
    }

    /** A route of cost 0 that longer prefixes inherit and that does not expire. */
    public static Route of(Name prefix, long faceId, int origin) {
        return new Route(
                prefix, faceId, origin, 0, CHILD_INHERIT, Optional.empty(), Optional.empty());
    }

    /** The route that a validated announcement gives. */
    public static Route announced(PrefixAnnouncement announcement, long faceId, Instant now) {
        return new Route(
                announcement.prefix(),
                faceId,
                Origins.PREFIX_ANNOUNCEMENT,
                ANNOUNCED_COST,
                CHILD_INHERIT,
                Optional.of(announcement.lifetimeAt(now)),
                Optional.of(announcement));
    }

    public RouteKey key() {
        return new RouteKey(prefix, faceId, origin);
    }

    public boolean isChildInherit() {
        return (flags & CHILD_INHERIT) != 0;
    }

    public boolean isCapture() {
        return (flags & CAPTURE) != 0;
    }

    public Route withCost(long value) {
        return new Route(prefix, faceId, origin, value, flags, expiresIn, announcement);
    }

    public Route withFlags(long value) {
        return new Route(prefix, faceId, origin, cost, value, expiresIn, announcement);
    }

    public Route withExpiry(Duration lifetime) {
        return new Route(prefix, faceId, origin, cost, flags, Optional.of(lifetime), announcement);
    }
}
