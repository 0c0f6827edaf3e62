package org.waypost.strategy.multicast;

import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

class MulticastContractTest extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new MulticastFactory();
    }
}
