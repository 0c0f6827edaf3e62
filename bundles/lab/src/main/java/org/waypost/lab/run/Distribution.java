package org.waypost.lab.run;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Counts positive values to 13 significant bits, so that its size has a bound. */
final class Distribution {
    private static final int DROPPED_BITS = 11;

    private final Map<Integer, long[]> counts = new HashMap<>();
    private long size;
    private double sum;

    void add(double value) {
        int bucket =
                (Float.floatToIntBits((float) value) + (1 << (DROPPED_BITS - 1))) >>> DROPPED_BITS;
        counts.computeIfAbsent(bucket, absent -> new long[1])[0]++;
        size++;
        sum += value;
    }

    /** NaN if it is empty, as is a percentile. */
    double mean() {
        return sum / size;
    }

    double percentile(double percent) {
        long seen = 0;
        for (Map.Entry<Integer, long[]> bucket : new TreeMap<>(counts).entrySet()) {
            seen += bucket.getValue()[0];
            if (seen * 100.0 >= size * percent) {
                return Float.intBitsToFloat(bucket.getKey() << DROPPED_BITS);
            }
        }
        return Double.NaN;
    }
}
