package org.waypost.api.strategy;

import java.util.List;
import org.waypost.api.table.NextHop;

/** The choice of a next hop for a retransmitted Interest. */
public final class Retransmissions {
    private Retransmissions() {}

    /**
     * The first candidate without a live out-record, else the one asked longest ago. There must be
     * one.
     */
    public static NextHop nextInTurn(PendingInterest pending, List<NextHop> candidates, long now) {
        NextHop longestAgo = candidates.get(0);
        long earliest = Long.MAX_VALUE;
        for (NextHop hop : candidates) {
            OutRecord asked = pending.outRecord(hop.face());
            if (asked == null || asked.expiresAt() <= now) {
                return hop;
            }
            if (asked.sentAt() < earliest) {
                earliest = asked.sentAt();
                longestAgo = hop;
            }
        }
        return longestAgo;
    }
}
