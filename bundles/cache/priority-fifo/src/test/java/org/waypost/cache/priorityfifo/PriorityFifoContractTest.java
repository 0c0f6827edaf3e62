package org.waypost.cache.priorityfifo;

import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.testkit.contract.CachePolicyContract;

class PriorityFifoContractTest extends CachePolicyContract {
    @Override
    protected CachePolicyFactory create() {
        return new PriorityFifoFactory();
    }
}
