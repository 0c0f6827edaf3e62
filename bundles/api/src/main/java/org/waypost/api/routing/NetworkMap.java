package org.waypost.api.routing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.waypost.packet.Name;

/**
 * The network as one router sees it at one moment. Nothing in it may change later.
 *
 * @param routers empty for a protocol that knows only its neighbours
 */
public record NetworkMap(
        String protocol, Name self, List<Neighbour> neighbours, List<Router> routers) {

    /**
     * An adjacent router.
     *
     * @param problem why it is not active; empty if it is
     */
    public record Neighbour(
            Name name,
            String uri,
            Optional<Long> faceId,
            double cost,
            boolean active,
            String problem) {}

    /**
     * A router, with the costs of its links by neighbour and of the prefixes that it advertises.
     */
    public record Router(Name name, Map<Name, Double> links, Map<Name, Double> prefixes) {}
}
