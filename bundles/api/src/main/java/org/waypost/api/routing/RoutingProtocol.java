package org.waypost.api.routing;

import org.waypost.api.rib.Origins;

/**
 * A source of routes. Publish it as a service to install it. The manager calls it on the control
 * loop, and may start it again after a stop.
 *
 * <p>One that throws from {@link #start}, or from five tasks within a minute, is stopped and
 * reported, and its routes are treated as if it had left.
 */
public interface RoutingProtocol {
    /** What operators call it: lower-case letters, digits and hyphens, such as {@code nlsr}. */
    String name();

    /** The origin of its routes; see {@link Origins}. No two protocols share one. */
    int origin();

    /**
     * False while it has no configuration and so does nothing. It is started all the same: its
     * configuration may come before or after {@link #start}.
     */
    default boolean isConfigured() {
        return true;
    }

    /** Begins, without blocking. The context is good until {@link #stop} has returned. */
    void start(RoutingContext context);

    /** Ends all activity, and leaves its routes to the manager. Also follows a failed start. */
    void stop(StopReason reason);
}
