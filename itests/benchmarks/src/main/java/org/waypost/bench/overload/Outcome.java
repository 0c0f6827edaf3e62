package org.waypost.bench.overload;

import java.time.Duration;

/**
 * What was seen during one flood, after which the router was still running.
 *
 * @param sent the flood's Interests, frames or connections
 * @param counted by how much the router's counter for this limit rose
 * @param worstShare of exchanges that succeeded, in the well-behaved flow that fared worst
 * @param slowestCommand the longest that a new local client took to have a command answered
 * @param adjacenciesLost as both routers logged them
 */
public record Outcome(
        long sent,
        long counted,
        long congestionNacks,
        long exchanges,
        double worstShare,
        long corrupt,
        Duration longestRoundTrip,
        Duration slowestCommand,
        long adjacenciesLost,
        long peakResidentMebibytes) {

    public boolean holds() {
        return worstShare >= 0.99 && corrupt == 0 && adjacenciesLost == 0;
    }
}
