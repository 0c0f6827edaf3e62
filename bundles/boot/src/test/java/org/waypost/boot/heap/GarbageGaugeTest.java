package org.waypost.boot.heap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GarbageGaugeTest {
    private final GarbageGauge gauge = new GarbageGauge();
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

    private boolean busy(long usedMib, long liveMib, long tablesMib) {
        packets += 10_000;
        return quiet(usedMib, liveMib, tablesMib);
    }

    private boolean quiet(long usedMib, long liveMib, long tablesMib) {
        return gauge.isWorthCollecting(
                new GarbageGauge.Reading(usedMib << 20, liveMib << 20, tablesMib << 20, packets));
    }
}
