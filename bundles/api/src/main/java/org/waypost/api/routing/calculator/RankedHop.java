package org.waypost.api.routing.calculator;

import java.util.Comparator;
import org.waypost.packet.Name;

/** A neighbour, and what it costs to reach some router through it. */
public record RankedHop(Name neighbour, double cost) {
    /** Of equal costs, the neighbour first in canonical order. */
    public static final Comparator<RankedHop> CHEAPEST_FIRST =
            Comparator.comparingDouble(RankedHop::cost).thenComparing(RankedHop::neighbour);
}
