package org.waypost.strategy.bestroute;

import java.util.List;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Retransmissions;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.NextHop;
import org.waypost.packet.NackReason;

/** Sends a new Interest to the cheapest next hop, and each retransmission to the next in turn. */
final class BestRouteStrategy implements Strategy {
    private final RetxSuppression suppression;

    BestRouteStrategy(RetxSuppression suppression) {
        this.suppression = suppression;
    }

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        RetxSuppression.Verdict verdict = suppression.perEntry(pending, context.nanoTime());
        if (verdict == RetxSuppression.Verdict.SUPPRESS) {
            return;
        }
        List<NextHop> usable = context.usableNextHops(pending);
        if (verdict == RetxSuppression.Verdict.FORWARD) {
            if (!usable.isEmpty()) {
                context.forward(
                        pending, Retransmissions.nextInTurn(pending, usable, context.nanoTime()));
            }
        } else if (usable.isEmpty()) {
            context.reject(pending, NackReason.NO_ROUTE);
        } else {
            context.forward(pending, usable.get(0));
        }
    }
}
