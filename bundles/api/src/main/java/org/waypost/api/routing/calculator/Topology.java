package org.waypost.api.routing.calculator;

import java.util.List;
import java.util.Map;
import org.waypost.packet.Name;

/**
 * What a router knows of the network. Other routers supply most of it, so a number may be negative,
 * infinite or NaN, and a link may be repeated or listed at one end only. Not to be changed or kept.
 *
 * @param neighbours those of {@code self} that answer now
 * @param edges the links that each router says it has, {@code self} included
 */
public record Topology(
        Name self,
        List<Name> neighbours,
        Map<Name, List<Edge>> edges,
        Map<Name, Coordinates> coordinates) {
    /** A link, as one of its ends describes it. */
    public record Edge(Name to, double cost) {}

    /** A point in hyperbolic space, which has one more dimension than there are angles. */
    public record Coordinates(double radius, List<Double> angles) {}
}
