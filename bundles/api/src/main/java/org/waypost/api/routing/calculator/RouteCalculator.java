package org.waypost.api.routing.calculator;

import java.util.List;
import java.util.Map;
import org.waypost.packet.Name;

/** Ranks a router's neighbours for each other router. Publish it as a service to install it. */
public interface RouteCalculator {
    /** The name of the calculator that works from links. */
    String LINK_STATE = "link-state";

    /** The name of the calculator that works from coordinates. */
    String HYPERBOLIC = "hyperbolic";

    String name();

    /**
     * For each other router that can be reached, the neighbours that lead to it, cheapest first.
     * Called on the control loop. Equal topologies must give equal results.
     */
    Map<Name, List<RankedHop>> calculate(Topology topology);

    /** A route's whole-number cost, from the sum of a hop's cost and the prefix's own. */
    default long routeCost(double cost) {
        return (long) cost;
    }
}
