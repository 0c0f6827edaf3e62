package org.waypost.rib;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;

/** A route in the table, with its expiry timer. */
final class HeldRoute {
    final RouteIndex.Link inFace = new RouteIndex.Link(this);
    final RouteIndex.Link inOrigin = new RouteIndex.Link(this);
    private final PrefixNode node;
    private final EventLoop loop;
    private Route route;
    private long sinceNanos;
    private @Nullable Cancellable expiry;

    HeldRoute(PrefixNode node, Route route, EventLoop loop) {
        this.node = node;
        this.route = route;
        this.loop = loop;
    }

    PrefixNode node() {
        return node;
    }

    /** The route as it was given. */
    Route route() {
        return route;
    }

    /** The route with the time that it has left. */
    Route current() {
        return route.expiresIn()
                .map(lifetime -> lifetime.minusNanos(loop.nanoTime() - sinceNanos))
                .map(left -> route.withExpiry(left.isNegative() ? Duration.ZERO : left))
                .orElse(route);
    }

    void start(Route newer, Consumer<RouteKey> onExpiry) {
        stop();
        route = newer;
        sinceNanos = loop.nanoTime();
        expiry =
                newer.expiresIn()
                        .map(
                                lifetime ->
                                        loop.schedule(lifetime, () -> onExpiry.accept(newer.key())))
                        .orElse(null);
    }

    void stop() {
        if (expiry != null) {
            expiry.cancel();
            expiry = null;
        }
    }
}
