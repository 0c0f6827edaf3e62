package org.waypost.cache.s3fifo;

import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.testkit.contract.CachePolicyContract;

class S3FifoContractTest extends CachePolicyContract {
    @Override
    protected CachePolicyFactory create() {
        return new S3FifoFactory();
    }
}
