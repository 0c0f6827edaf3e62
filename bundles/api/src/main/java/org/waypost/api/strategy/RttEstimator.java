package org.waypost.api.strategy;

/**
 * A smoothed round-trip time and the time-out that follows from it (RFC 6298, with NFD's bounds).
 */
public final class RttEstimator {
    private static final long INITIAL_RTO = 1_000_000_000L;
    private static final long MIN_RTO = 200_000_000L;
    private static final long MAX_RTO = 60_000_000_000L;

    private long smoothed = -1;
    private long variation;

    public void addSample(long nanos) {
        if (smoothed < 0) {
            smoothed = nanos;
            variation = nanos / 2;
        } else {
            variation += (Math.abs(smoothed - nanos) - variation) / 4;
            smoothed += (nanos - smoothed) / 8;
        }
    }

    public boolean hasSamples() {
        return smoothed >= 0;
    }

    /** Negative before the first sample. */
    public long smoothedNanos() {
        return smoothed;
    }

    public long rtoNanos() {
        return smoothed < 0
                ? INITIAL_RTO
                : Math.max(MIN_RTO, Math.min(MAX_RTO, smoothed + 4 * variation));
    }

    public RttEstimator copy() {
        RttEstimator copy = new RttEstimator();
        copy.smoothed = smoothed;
        copy.variation = variation;
        return copy;
    }
}
