package org.waypost.strategy.access;

import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

class AccessContractTest extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new AccessFactory();
    }
}
