package org.waypost.cache.s3fifo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.testkit.CacheProbe;

class S3FifoTest {
    private static CacheProbe cacheOf(String limits) throws ConfigException {
        return new CacheProbe(new S3FifoFactory(), limits);
    }

    private static String[] words(String stem, int count) {
        return IntStream.range(0, count).mapToObj(i -> stem + i).toArray(String[]::new);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cs_max_packets 100", "cs_max_bytes 6000"})
    void aScanDoesNotDisplaceWhatWasUsed(String limits) throws ConfigException {
        CacheProbe cache = cacheOf(limits);
        cache.request(words("hot", 60));
        cache.request(words("hot", 60));
        cache.request(words("scan", 1000));
        assertThat(cache.router().cacheStatus().entries()).isLessThanOrEqualTo(110);
        assertThat(cache.request(words("hot", 60))).isEqualTo(60);
    }

    @Test
    void onlyAPacketThatReturnsSoonSkipsTheSmallQueue() throws ConfigException {
        CacheProbe cache = cacheOf("cs_max_packets 100");
        cache.request("late");
        cache.request(words("x", 200));
        cache.request("soon");
        cache.request(words("y", 120));
        assertThat(cache.request("soon", "late")).isZero();
        cache.request(words("z", 500));
        assertThat(cache.takeOut("soon", "late")).containsExactly("soon");
    }

    @Test
    void theMainQueueKeepsWhatIsStillUsedAndLetsTheRestGo() throws ConfigException {
        CacheProbe cache = cacheOf("cs_max_packets 20");
        cache.request("lasting", "lasting", "past", "past");
        for (String word : words("x", 100)) {
            cache.request(word, word);
            assertThat(cache.request("lasting")).isEqualTo(1);
        }
        assertThat(cache.takeOut("past")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 11, 50})
    void aPacketNeverMakesRoomForItself(int capacity) throws ConfigException {
        CacheProbe cache = cacheOf("cs_max_packets " + capacity);
        var random = new SplittableRandom(capacity);
        for (int i = 0; i < 2000; i++) {
            String word = "x" + random.nextInt(3 * capacity);
            cache.request(word);
            if (i % 7 == 0) {
                assertThat(cache.takeOut(word)).hasSize(1);
            } else if (random.nextBoolean()) {
                assertThat(cache.request(word)).isEqualTo(1);
            }
        }
        cache.router().configure("tables {\ncs_policy s3-fifo\ncs_max_packets 0\n}");
        assertThat(cache.router().cacheStatus().entries()).isZero();
        assertThat(cache.router().cacheStatus().policyActive()).isTrue();
    }

    @Test
    void theGhostQueueHoldsExactlyTheLatestHashes() {
        var random = new SplittableRandom(1);
        var ghosts = new GhostQueue();
        List<Integer> latest = new ArrayList<>();
        for (int step = 0; step < 5000; step++) {
            int hash = random.nextInt(-100, 100);
            assertThat(ghosts.contains(hash)).isEqualTo(latest.contains(hash));
            ghosts.add(hash, 50);
            latest.add(hash);
            if (latest.size() > 50) {
                latest.remove(0);
            }
        }
    }
}
