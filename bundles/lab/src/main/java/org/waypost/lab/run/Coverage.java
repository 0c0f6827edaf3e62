package org.waypost.lab.run;

/**
 * What the FIBs achieve, in percent of the pairs that have a path.
 *
 * @param routed those whose cheapest next hops follow a path
 * @param routable those for which some choice among the next hops does: the most that any strategy
 *     can deliver
 */
record Coverage(double routed, double routable) {
    static final Coverage UNKNOWN = new Coverage(Double.NaN, Double.NaN);
}
