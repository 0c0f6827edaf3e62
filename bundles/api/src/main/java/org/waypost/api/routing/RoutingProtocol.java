package org.waypost.api.routing;

import java.util.Map;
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

    /** Its settings and figures while it runs, by keys such as {@code route_count}. */
    default Map<String, String> details() {
        return Map.of();
    }

    /**
     * Changes some of the settings in {@link #details} while it runs, all or none.
     *
     * @throws IllegalArgumentException if a key or a value is refused
     */
    default void tune(Map<String, String> settings) {
        throw new IllegalArgumentException(name() + " has no settings to change this way");
    }

    /** Begins, without blocking. The context is good until {@link #stop} has returned. */
    void start(RoutingContext context);

    /** Ends all activity, and leaves its routes to the manager. Also follows a failed start. */
    void stop(StopReason reason);
}
