package org.waypost.strategy.ncc;

import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

class NccContractTest extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new NccStrategy();
    }
}
