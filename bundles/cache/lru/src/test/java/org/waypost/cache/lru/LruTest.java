package org.waypost.cache.lru;

import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.config.ConfigException;
import org.waypost.testkit.CacheProbe;

class LruTest {
    private CacheProbe cache;

    @BeforeEach
    void fill() throws ConfigException {
        cache = new CacheProbe(new LruPolicyFactory(), "cs_max_packets 3");
        cache.request("a", "b", "c");
    }

    @Test
    void aHitCountsAsUse() {
        cache.request("a", "d");
        assertThat(cache.takeOut("a", "b", "c", "d")).containsExactly("a", "c", "d");
    }

    @Test
    void arrivingAgainCountsAsUse() {
        cache.push("a", ofHours(1));
        cache.request("d");
        assertThat(cache.takeOut("a", "b", "c", "d")).containsExactly("a", "c", "d");
    }

    @Test
    void anErasedPacketLeavesRoomAndNoTrace() {
        cache.takeOut("a");
        cache.request("d", "e");
        assertThat(cache.takeOut("a", "b", "c", "d", "e")).containsExactly("c", "d", "e");
    }
}
