package org.waypost.api.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RttEstimatorTest {
    private static final long MS = 1_000_000;
    private final RttEstimator rtt = new RttEstimator();

    @Test
    void waitsOneSecondBeforeAnySample() {
        assertThat(rtt.hasSamples()).isFalse();
        assertThat(rtt.rtoNanos()).isEqualTo(1000 * MS);
    }

    @Test
    void followsRfc6298() {
        rtt.addSample(100 * MS);
        assertThat(rtt.rtoNanos()).isEqualTo((100 + 4 * 50) * MS);
        rtt.addSample(260 * MS);
        assertThat(rtt.smoothedNanos()).isEqualTo(120 * MS);
        assertThat(rtt.rtoNanos()).isEqualTo((120 + 3 * 50 + 160) * MS);
    }

    @ParameterizedTest
    @CsvSource({"0, 200", "1, 200", "30000, 60000"})
    void boundsTheTimeOut(long sample, long timeout) {
        rtt.addSample(sample * MS);
        assertThat(rtt.hasSamples()).isTrue();
        assertThat(rtt.rtoNanos()).isEqualTo(timeout * MS);
    }

    @Test
    void aCopyGoesItsOwnWay() {
        rtt.addSample(100 * MS);
        RttEstimator copy = rtt.copy();
        rtt.addSample(900 * MS);
        assertThat(copy.rtoNanos()).isEqualTo(300 * MS);
    }
}
