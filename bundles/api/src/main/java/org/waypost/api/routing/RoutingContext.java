package org.waypost.api.routing;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.EventLoop;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;

/**
 * A running protocol's hold on its routes. For the control loop. After the protocol has stopped,
 * calls change nothing.
 *
 * <p>Routes that a predecessor left are stale. They stay in use until they are added again or
 * removed, or else until {@link #markComplete}, and for 60 s after the start at most. Routes that
 * others put into the RIB with the same origin are not the protocol's, and are not flushed with it.
 */
@ProviderType
public interface RoutingContext {
    /**
     * Removes and then adds routes, as one change. A route goes when its face closes.
     *
     * @throws IllegalArgumentException if a route or key has another origin
     * @throws RibFullException if nothing was changed
     */
    void apply(Collection<Route> added, Collection<RouteKey> removed);

    /** As {@link #apply}, removing each other route of the protocol that is not stale. */
    void replace(Collection<Route> routes);

    /** The protocol's routes, stale ones included. */
    List<Route> routes();

    /** Says that the protocol has added all its routes, which flushes the stale ones. */
    void markComplete();

    /** What the predecessor deposited. */
    Optional<Memento> memento();

    /** Leaves state for a successor, usually from {@link RoutingProtocol#stop}. */
    void deposit(Memento memento);

    /**
     * The control loop, for this run: its tasks and timers end when the protocol stops, and what
     * they throw is counted against the protocol. Any thread may call this.
     */
    EventLoop loop();
}
