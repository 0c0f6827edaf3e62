package org.waypost.strategy.bestroute;

import org.osgi.service.component.annotations.Component;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.strategy.StrategyParameters;

/** Makes the best-route strategy, with NFD's retransmission parameters. */
@Component(service = StrategyFactory.class)
@StrategyName("/localhost/nfd/strategy/best-route/v=5")
public final class BestRouteFactory implements StrategyFactory {
    @Override
    public Strategy create(StrategyParameters parameters) {
        return new BestRouteStrategy(RetxSuppression.of(parameters));
    }
}
