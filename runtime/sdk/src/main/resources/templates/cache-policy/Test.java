package {{package}};

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.config.ConfigException;
import org.waypost.testkit.CacheProbe;
import org.waypost.testkit.contract.CachePolicyContract;

/** The contract adds the tests that every cache policy must pass. */
class {{Class}}Test extends CachePolicyContract {
    @Override
    protected CachePolicyFactory create() {
        return new {{Class}}();
    }

    @Test
    void aScanDoesNotPushOutWhatWasHit() throws ConfigException {
        CacheProbe cache = new CacheProbe(create(), "cs_max_packets 3");
        cache.request("popular", "popular");

        cache.request("a", "b", "c", "d");

        assertThat(cache.takeOut("popular", "a", "b", "c", "d"))
                .containsExactly("popular", "c", "d");
    }
}
