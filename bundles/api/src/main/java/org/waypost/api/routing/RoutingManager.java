package org.waypost.api.routing;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Runs the routing protocols side by side. A service, for the control loop. Per prefix and face the
 * route of lowest cost is used, then that of lowest origin.
 */
@ProviderType
public interface RoutingManager {
    /** The installed protocols, and those whose routes wait for a successor, by origin. */
    List<ProtocolStatus> list();

    /**
     * Starts a protocol that was disabled or has failed.
     *
     * @throws IllegalArgumentException if none of this name is listed
     */
    ProtocolStatus enable(String name);

    /**
     * Stops a protocol, and flushes its routes before returning. It stays disabled through
     * upgrades, until the router restarts.
     *
     * @throws IllegalArgumentException if none of this name is listed
     */
    ProtocolStatus disable(String name);

    /**
     * See {@link RoutingProtocol#tune}.
     *
     * @throws IllegalArgumentException also if the protocol is not running
     */
    ProtocolStatus tune(String name, Map<String, String> settings);
}
