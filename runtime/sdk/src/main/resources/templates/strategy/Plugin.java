package {{package}};

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.table.NextHop;
import org.waypost.packet.NackReason;

/**
 * Sends each Interest to one of the cheapest next hops, at random.
 *
 * <p>It runs on a forwarding thread, so it must not block. This one instance serves all prefixes:
 * for parameters or fields that change, publish a {@code StrategyFactory} instead.
 */
@Component(service = Strategy.class)
@StrategyName("/localhost/nfd/strategy/{{name}}/v=1")
public final class {{Class}} implements Strategy {
    static final int CANDIDATES = 2;

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        List<NextHop> usable = context.usableNextHops(pending);
        if (usable.isEmpty()) {
            context.reject(pending, NackReason.NO_ROUTE);
            return;
        }
        int choice = context.random().nextInt(Math.min(CANDIDATES, usable.size()));
        context.forward(pending, usable.get(choice));
    }
}
