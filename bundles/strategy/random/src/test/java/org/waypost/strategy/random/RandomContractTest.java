package org.waypost.strategy.random;

import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

class RandomContractTest extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new RandomStrategy();
    }
}
