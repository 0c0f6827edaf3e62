package org.waypost.api.routing;

import java.util.Optional;

/**
 * Tells what a routing protocol knows of the network. Publish it as a service for the dashboard.
 */
public interface NetworkMapper {
    /** Called on the control loop, and read off it. Empty while the protocol does not run. */
    Optional<NetworkMap> map();
}
