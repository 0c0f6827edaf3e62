package org.waypost.strategy.selflearning;

import org.waypost.rib.RouteTable;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

class SelfLearningContractTest extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new SelfLearningFactory(
                router.runtime(), new RouteTable(router.runtime(), router.faces(), router.fib()));
    }
}
