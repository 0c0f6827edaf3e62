package org.waypost.strategy.clientcontrol;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Retransmissions;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.strategy.StrategyParameters;
import org.waypost.api.table.NextHop;
import org.waypost.packet.NackReason;

/**
 * For configurations that still name it. The core obeys NextHopFaceId under every strategy, so only
 * Interests without one come here, and they go as under best-route.
 */
@Component(service = Strategy.class)
@StrategyName("/localhost/nfd/strategy/client-control/v=2")
public final class ClientControlStrategy implements Strategy {
    private final RetxSuppression suppression = RetxSuppression.of(StrategyParameters.NONE);

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        List<NextHop> usable = context.usableNextHops(pending);
        long now = context.nanoTime();
        if (usable.isEmpty()) {
            if (!pending.hasPendingUpstream()) {
                context.reject(pending, NackReason.NO_ROUTE);
            }
        } else if (suppression.perEntry(pending, now) != RetxSuppression.Verdict.SUPPRESS) {
            context.forward(pending, Retransmissions.nextInTurn(pending, usable, now));
        }
    }
}
