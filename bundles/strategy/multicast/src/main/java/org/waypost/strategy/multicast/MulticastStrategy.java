package org.waypost.strategy.multicast;

import org.waypost.api.face.Face;
import org.waypost.api.face.LinkType;
import org.waypost.api.strategy.InRecord;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;

/**
 * Sends each Interest to all next hops, later ones included. It never sends a Nack: sync protocols
 * rely on their Interests staying pending.
 */
final class MulticastStrategy implements Strategy {
    private final RetxSuppression suppression;

    MulticastStrategy(RetxSuppression suppression) {
        this.suppression = suppression;
    }

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        for (NextHop hop : context.usableNextHops(pending)) {
            if (suppression.perUpstream(pending, hop.face(), context.nanoTime())
                    != RetxSuppression.Verdict.SUPPRESS) {
                context.forward(pending, hop);
            }
        }
    }

    @Override
    public void afterNewNextHop(PendingInterest pending, NextHop nextHop, StrategyContext context) {
        Face egress = nextHop.face();
        for (InRecord downstream : pending.inRecords()) {
            boolean elsewhere = downstream.face() != egress || egress.linkType() == LinkType.AD_HOC;
            if (elsewhere && downstream.expiresAt() > context.nanoTime()) {
                context.forward(pending, egress, downstream.interest());
                return;
            }
        }
    }

    @Override
    public void afterReceiveNack(
            PendingInterest pending, Nack nack, Face ingress, StrategyContext context) {}

    @Override
    public void onInterestLoop(Interest interest, Face ingress, StrategyContext context) {}
}
