package org.waypost.cache.lru;

import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.testkit.contract.CachePolicyContract;

class LruContractTest extends CachePolicyContract {
    @Override
    protected CachePolicyFactory create() {
        return new LruPolicyFactory();
    }
}
