package org.waypost.lab.topology;

import java.time.Duration;
import java.util.List;

/**
 * One router's way to a neighbour.
 *
 * @param path one cable, or several through switches
 */
public record Adjacency(int neighbour, double cost, Duration delay, List<Step> path) {
    /** A cable by its index, and whether it is crossed from its first end to its second. */
    public record Step(int cable, boolean forward) {}
}
