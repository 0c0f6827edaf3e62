package org.waypost.strategy.access;

import org.osgi.service.component.annotations.Component;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.strategy.StrategyParameters;

/** Makes the access router strategy, which takes no parameters. */
@Component(service = StrategyFactory.class)
@StrategyName("/localhost/nfd/strategy/access/v=1")
public final class AccessFactory implements StrategyFactory {
    @Override
    public Strategy create(StrategyParameters parameters) {
        parameters.requireNone();
        return new AccessStrategy();
    }
}
