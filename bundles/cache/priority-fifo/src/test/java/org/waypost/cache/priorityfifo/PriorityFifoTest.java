package org.waypost.cache.priorityfifo;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.cache.SlotQueue;
import org.waypost.api.config.ConfigException;
import org.waypost.testkit.CacheProbe;

class PriorityFifoTest {
    private CacheProbe cache;

    @BeforeEach
    void makeCache() throws ConfigException {
        cache = new CacheProbe(new PriorityFifoFactory(), "cs_max_packets 3");
    }

    @ParameterizedTest
    @CsvSource({"0, old stale pushed", "1, old stale", "2, old", "3, ''"})
    void evictsUnsolicitedThenStaleThenOldest(int arrivals, String left) {
        cache.request("old");
        cache.request("stale", ofSeconds(1));
        cache.push("pushed", ofHours(1));
        cache.advance(ofSeconds(1));
        IntStream.range(0, arrivals).forEach(i -> cache.request("new" + i));
        assertThat(String.join(" ", cache.takeOut("old", "stale", "pushed"))).isEqualTo(left);
    }

    @Test
    void hitsDoNotCount() {
        cache.request("a", "b", "c", "a", "d");
        assertThat(cache.takeOut("a", "b", "c", "d")).containsExactly("b", "c", "d");
    }

    @Test
    void thePacketThatWentStaleFirstGoesFirst() {
        cache.request("a", ofSeconds(3));
        cache.request("b", ofSeconds(1));
        cache.request("c", ofSeconds(2));
        cache.advance(ofSeconds(5));
        cache.request("d", "e");
        assertThat(cache.takeOut("a", "b", "c")).containsExactly("a");
    }

    @Test
    void aPacketThatIsStaleOnArrivalIsStillCachedButGoesNext() {
        cache.request("a", "b", "c");
        cache.request("brief", Duration.ZERO);
        assertThat(cache.request("brief")).isEqualTo(1);
        cache.request("d");
        assertThat(cache.takeOut("a", "b", "c", "brief", "d")).containsExactly("b", "c", "d");
    }

    @Test
    void unsolicitedDataDisplacesNothingThatWasAskedFor() {
        cache.request("a", "b", "c");
        cache.push("pushed", ofHours(1));
        assertThat(cache.takeOut("a", "b", "c", "pushed")).containsExactly("a", "b", "c");
    }

    @Test
    void arrivingAgainMakesAPacketFreshAndYoung() {
        cache.request("a", ofSeconds(1));
        cache.request("b", "c");
        cache.advance(ofSeconds(2));
        cache.push("a", ofSeconds(1));
        cache.request("d");
        assertThat(cache.takeOut("a", "b", "c", "d")).containsExactly("a", "c", "d");
    }

    @Test
    void theHeapAgreesWithASearchUnderRandomChanges() {
        var random = new SplittableRandom(1);
        var heap = new SlotHeap();
        var keys = new LinkedHashMap<Integer, Long>();
        for (int step = 0; step < 10_000; step++) {
            int slot = step % 5 == 0 ? Math.max(0, heap.first()) : random.nextInt(200);
            heap.remove(slot);
            if (keys.remove(slot) == null) {
                keys.put(slot, random.nextLong(50));
                heap.add(slot, keys.get(slot));
            }
            assertThat(heap.first())
                    .isEqualTo(
                            keys.keySet().stream()
                                    .min(Comparator.comparing(keys::get))
                                    .orElse(SlotQueue.NONE));
        }
    }
}
