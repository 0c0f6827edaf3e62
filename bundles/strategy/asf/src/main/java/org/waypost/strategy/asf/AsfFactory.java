package org.waypost.strategy.asf;

import org.osgi.service.component.annotations.Component;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.strategy.StrategyParameters;

/** Makes the adaptive SRTT-based forwarding strategy, with NFD's parameters. */
@Component(service = StrategyFactory.class)
@StrategyName("/localhost/nfd/strategy/asf/v=5")
public final class AsfFactory implements StrategyFactory {
    @Override
    public Strategy create(StrategyParameters parameters) {
        return new AsfStrategy(AsfSettings.of(parameters), RetxSuppression.of(parameters));
    }
}
