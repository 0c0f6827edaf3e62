package org.waypost.boot.heap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GarbageGaugeTest {
    private final GarbageGauge gauge = new GarbageGauge(4L << 30);
    private long packets;

    @BeforeEach
    void start() {
        assertThat(quiet(60, 30, 0)).isFalse();
    }

    @Test
    void aFullPitIsLeftAloneAndCollectedOnceItHasEmptied() {
        assertThat(busy(330, 30, 260)).isFalse();
        assertThat(quiet(330, 30, 260)).isFalse();
        assertThat(busy(330, 30, 0)).isTrue();
        assertThat(quiet(31, 31, 0)).isFalse();
    }

    @Test
    void aLittleGarbageWaitsForAQuietMoment() {
        assertThat(busy(130, 30, 0)).isFalse();
        assertThat(quiet(130, 30, 0)).isTrue();
    }

    @Test
    void whatWasLiveAtTheLastCollectionIsCollectedOnceItHasGone() {
        assertThat(quiet(130, 130, 100)).isFalse();
        assertThat(quiet(130, 130, 0)).isTrue();
        assertThat(quiet(31, 31, 0)).isFalse();
    }

    @Test
    void aSmallHeapIsCollectedSooner() {
        GarbageGauge small = new GarbageGauge(160 << 20);

        assertThat(small.isWorthCollecting(new GarbageGauge.Reading(60 << 20, 30 << 20, 0, 10_000)))
                .isFalse();
        assertThat(small.isWorthCollecting(new GarbageGauge.Reading(80 << 20, 30 << 20, 0, 20_000)))
                .isTrue();
    }

    private boolean busy(long usedMib, long liveMib, long tablesMib) {
        packets += 10_000;
        return quiet(usedMib, liveMib, tablesMib);
    }

    private boolean quiet(long usedMib, long liveMib, long tablesMib) {
        return gauge.isWorthCollecting(
                new GarbageGauge.Reading(usedMib << 20, liveMib << 20, tablesMib << 20, packets));
    }
}
