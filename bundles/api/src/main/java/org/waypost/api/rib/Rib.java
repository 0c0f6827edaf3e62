package org.waypost.api.rib;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.Cancellable;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;

/**
 * The routes. A service, for the control loop. A change has reached the FIB when its call returns.
 *
 * <p>A prefix with routes gets, as next hops, its own faces at their lowest cost, and the faces of
 * shorter prefixes' child-inherit routes, up to the nearest prefix with a capture route. For each
 * face the nearest prefix sets the cost. Next hops that were put into the FIB directly stay.
 */
@ProviderType
public interface Rib {
    /**
     * Removes and then adds routes, as one change. A route whose face is not open, or that has no
     * time left, counts as a removal.
     *
     * @throws RibFullException if nothing was changed
     */
    void apply(Collection<Route> added, Collection<RouteKey> removed);

    default void add(Route route) {
        apply(List.of(route), List.of());
    }

    default void remove(RouteKey key) {
        apply(List.of(), List.of(key));
    }

    /**
     * Makes these the only routes of an origin, as one change.
     *
     * @throws IllegalArgumentException if one has another origin
     * @throws RibFullException if nothing was changed
     */
    void replace(int origin, Collection<Route> routes);

    default void flush(int origin) {
        replace(origin, List.of());
    }

    Optional<Route> find(RouteKey key);

    /** All routes: prefixes in canonical order, and each one's routes oldest first. */
    List<Route> routes();

    /** The routes of exactly this prefix, oldest first. */
    List<Route> routesAt(Name prefix);

    /** The routes of an origin, oldest first. */
    List<Route> routesOf(int origin);

    /** The routes of the longest prefix of a name that has any. */
    List<Route> longestMatch(Name name);

    /**
     * An announcement of the longest prefix of a name that has routes: the one that came with a
     * route and lasts longest, or else a new one, good for between 15 seconds and an hour.
     *
     * @param signer signs a new announcement
     */
    Optional<PrefixAnnouncement> findAnnouncement(Name name, Signer signer);

    /** Reports changes in order, after they have reached the FIB. A listener may change the RIB. */
    Cancellable onChange(Consumer<RouteEvent> listener);
}
