package org.waypost.api.routing;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * How a routing protocol is doing.
 *
 * @param routes stale ones included
 * @param errors how often it has thrown since it was installed
 * @param details see {@link RoutingProtocol#details}
 */
public record ProtocolStatus(
        String name,
        int origin,
        State state,
        int routes,
        int staleRoutes,
        long errors,
        Optional<String> lastError,
        Map<String, String> details) {
    /** Where a protocol is in its life. */
    public enum State {
        RUNNING,
        NOT_CONFIGURED,
        DISABLED,
        FAILED,
        /** Its plugin has gone, and its routes wait for a successor. */
        LEFT;

        /** Such as {@code not-configured}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
