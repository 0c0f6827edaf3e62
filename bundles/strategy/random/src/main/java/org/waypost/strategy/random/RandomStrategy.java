package org.waypost.strategy.random;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.table.NextHop;
import org.waypost.packet.NackReason;

/** Sends each Interest, retransmitted or not, to a next hop drawn with equal chances. */
@Component(service = Strategy.class)
@StrategyName("/localhost/nfd/strategy/random/v=1")
public final class RandomStrategy implements Strategy {
    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        List<NextHop> usable = context.usableNextHops(pending);
        if (usable.isEmpty()) {
            context.reject(pending, NackReason.NO_ROUTE);
        } else {
            context.forward(pending, usable.get(context.random().nextInt(usable.size())));
        }
    }
}
