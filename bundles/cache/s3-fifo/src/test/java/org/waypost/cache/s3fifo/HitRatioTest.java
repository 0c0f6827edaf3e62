package org.waypost.cache.s3fifo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.config.ConfigException;
import org.waypost.cache.lru.LruPolicyFactory;
import org.waypost.cache.priorityfifo.PriorityFifoFactory;
import org.waypost.testkit.CacheProbe;

/** The source of the hit ratios in docs/cache.md. */
class HitRatioTest {
    private static final int CAPACITY = 500;
    private static final int CATALOGUE = 10_000;
    private static final double EXPONENT = 0.9;
    private static final int WARM_UP = 10_000;
    private static final int MEASURED = 40_000;
    private static final int REQUESTS_BETWEEN_SCANS = 2000;

    @ParameterizedTest
    @ValueSource(ints = {0, 2 * CAPACITY})
    void s3FifoHitsMostOnZipfTraffic(int scanLength) throws ConfigException {
        double s3 = hitPercent(new S3FifoFactory(), scanLength);
        double lru = hitPercent(new LruPolicyFactory(), scanLength);
        double fifo = hitPercent(new PriorityFifoFactory(), scanLength);
        System.out.printf(
                Locale.ROOT,
                "scans of %d: s3-fifo %.1f%%, lru %.1f%%, priority_fifo %.1f%%%n",
                scanLength,
                s3,
                lru,
                fifo);
        assertThat(s3).isGreaterThan(lru + 8);
        assertThat(lru).isGreaterThan(fifo + 2);
    }

    /** Of the Zipf requests only: a scan's names are new, so no policy can hit them. */
    private static double hitPercent(CachePolicyFactory policy, int scanLength)
            throws ConfigException {
        var cache = new CacheProbe(policy, "cs_max_packets " + CAPACITY);
        var random = new SplittableRandom(1);
        double[] cumulative = new double[CATALOGUE];
        Arrays.setAll(
                cumulative,
                rank -> Math.pow(rank + 1, -EXPONENT) + (rank == 0 ? 0 : cumulative[rank - 1]));
        int hits = 0;
        for (int i = 0; i < WARM_UP + MEASURED; i++) {
            if (i % REQUESTS_BETWEEN_SCANS == 0) {
                for (int segment = 0; segment < scanLength; segment++) {
                    cache.request("scan" + i + "-" + segment);
                }
            }
            int found =
                    Arrays.binarySearch(cumulative, random.nextDouble(cumulative[CATALOGUE - 1]));
            int hit = cache.request("item" + (found < 0 ? -found - 1 : found));
            hits += i < WARM_UP ? 0 : hit;
        }
        return 100.0 * hits / MEASURED;
    }
}
