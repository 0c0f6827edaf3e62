package org.waypost.rib.routing;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.waypost.api.EventLoop;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.routing.Memento;
import org.waypost.api.routing.RoutingContext;

/** A protocol's context from one start to its stop. */
final class Run implements RoutingContext {
    private final OwnedRoutes routes;
    private final RunLoop loop;
    private Optional<Memento> inherited;
    private Optional<Memento> deposited = Optional.empty();
    private boolean revoked;

    Run(OwnedRoutes routes, RunLoop loop, Optional<Memento> inherited) {
        this.routes = routes;
        this.loop = loop;
        this.inherited = inherited;
    }

    /** Ends the run, and returns what it has left for a successor. */
    Optional<Memento> revoke() {
        revoked = true;
        inherited = Optional.empty();
        loop.close();
        return deposited;
    }

    @Override
    public void apply(Collection<Route> added, Collection<RouteKey> removed) {
        if (!revoked) {
            routes.apply(added, removed);
        }
    }

    @Override
    public void replace(Collection<Route> all) {
        if (!revoked) {
            routes.replace(all);
        }
    }

    @Override
    public List<Route> routes() {
        return revoked ? List.of() : routes.list();
    }

    @Override
    public void markComplete() {
        if (!revoked) {
            routes.flushStale();
        }
    }

    @Override
    public Optional<Memento> memento() {
        return inherited;
    }

    @Override
    public void deposit(Memento memento) {
        deposited = Optional.of(memento);
    }

    @Override
    public EventLoop loop() {
        return loop;
    }
}
