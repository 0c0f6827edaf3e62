package org.waypost.boot.heap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GarbageGaugeTest {
    private final GarbageGauge gauge = new GarbageGauge();
    private long packets;

    @BeforeEach
    void start() {
        assertThat(quiet(60, 30, 10)).isFalse();
    }

    @Test
    void aFullPitIsLeftAloneAndCollectedOnceItHasEmptied() {
        assertThat(busy(330, 30, 600_000)).isFalse();
        assertThat(quiet(330, 30, 600_000)).isFalse();
        assertThat(busy(330, 30, 10)).isTrue();
        assertThat(quiet(31, 31, 10)).isFalse();
    }

    @Test
    void aLittleGarbageWaitsForAQuietMoment() {
        assertThat(busy(130, 30, 10)).isFalse();
        assertThat(quiet(130, 30, 10)).isTrue();
    }

    @Test
    void whatWasLiveAtTheLastCollectionIsCollectedOnceItHasGone() {
        assertThat(quiet(130, 130, 100_000)).isFalse();
        assertThat(quiet(130, 130, 10)).isTrue();
        assertThat(quiet(31, 31, 10)).isFalse();
    }

    private boolean busy(long usedMib, long liveMib, long entries) {
        packets += 10_000;
        return quiet(usedMib, liveMib, entries);
    }

    private boolean quiet(long usedMib, long liveMib, long entries) {
        return gauge.isWorthCollecting(
                new GarbageGauge.Reading(usedMib << 20, liveMib << 20, entries, packets));
    }
}
