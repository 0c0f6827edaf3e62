package org.waypost.strategy.clientcontrol;

import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

class ClientControlContractTest extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new ClientControlStrategy();
    }
}
