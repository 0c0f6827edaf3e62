package org.waypost.forwarder.pipeline;

import java.time.Duration;
import java.util.List;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.NextHop;
import org.waypost.packet.NackReason;

/** Stands in for a strategy that is absent or failing: the cheapest usable next hop. */
final class FallbackStrategy implements Strategy {
    private final RetxSuppression suppression =
            new RetxSuppression(Duration.ofMillis(10), Duration.ofMillis(10), 1);

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        if (suppression.perEntry(pending, context.nanoTime()) == RetxSuppression.Verdict.SUPPRESS) {
            return;
        }
        List<NextHop> usable = context.usableNextHops(pending);
        if (usable.isEmpty()) {
            context.reject(pending, NackReason.NO_ROUTE);
        } else {
            context.forward(pending, usable.get(0));
        }
    }
}
