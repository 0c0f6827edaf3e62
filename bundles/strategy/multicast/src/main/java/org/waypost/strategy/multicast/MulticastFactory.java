package org.waypost.strategy.multicast;

import org.osgi.service.component.annotations.Component;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.strategy.StrategyParameters;

/** Makes the multicast strategy, with NFD's retransmission parameters. */
@Component(service = StrategyFactory.class)
@StrategyName("/localhost/nfd/strategy/multicast/v=5")
public final class MulticastFactory implements StrategyFactory {
    @Override
    public Strategy create(StrategyParameters parameters) {
        return new MulticastStrategy(RetxSuppression.of(parameters));
    }
}
