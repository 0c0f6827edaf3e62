package org.waypost.strategy.bestroute;

import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

class BestRouteContractTest extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new BestRouteFactory();
    }
}
