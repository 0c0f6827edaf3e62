package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.waypost.api.face.FaceUri;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.lsa.Lsa;

/** A snapshot of a running NLSR. */
public record NlsrStatus(List<Peer> neighbours, List<Lsa> lsdb, List<Destination> table) {
    /**
     * A configured neighbour.
     *
     * @param clockOffset how far its clock is ahead
     * @param problem why it is not active
     */
    public record Peer(
            Name name,
            FaceUri uri,
            Optional<Long> faceId,
            double cost,
            boolean active,
            Optional<Duration> clockOffset,
            String problem) {}

    /** A router and the ways to it, cheapest first. */
    public record Destination(Name router, List<Hop> hops, boolean dryRun) {}

    /** A way to a router. */
    public record Hop(Name neighbour, FaceUri uri, double cost) {}
}
