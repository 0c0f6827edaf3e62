package org.waypost.strategy.asf;

import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

class AsfContractTest extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new AsfFactory();
    }
}
