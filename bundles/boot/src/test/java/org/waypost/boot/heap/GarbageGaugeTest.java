package org.waypost.boot.heap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GarbageGaugeTest {
    private final GarbageGauge gauge = new GarbageGauge(50 << 20, 4L << 30);
    private long packets;

    @BeforeEach
    void start() {
        assertThat(quiet(55, 30, 0)).isFalse();
    }

    @Test
    void aFullPitIsLeftAloneAndCollectedOnceItHasEmptied() {
        assertThat(busy(320, 30, 260)).isFalse();
        assertThat(quiet(320, 30, 260)).isFalse();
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
    void garbageThatHasStoppedGrowingIsCollectedWhilePacketsFlow() {
        assertThat(busy(80, 30, 0)).isFalse();
        assertThat(busy(90, 30, 0)).isFalse();
        assertThat(busy(90, 30, 0)).isTrue();
    }

    @Test
    void garbageThatGathersSlowlyIsNoFlood() {
        for (long used = 60; used < 180; used++) {
            assertThat(busy(used, 30, 0)).isFalse();
        }
    }

    @Test
    void whatTheJvmHasCollectedByItselfIsStillGivenBack() {
        assertThat(gauge.isWorthCollecting(reading(31, 130, 31, 0, 0, packets))).isTrue();
    }

    @Test
    void routesThatCameAndWentStopNoPackets() {
        for (long routes : new long[] {100, 100, 0, 0}) {
            packets += 10_000;
            assertThat(gauge.isWorthCollecting(reading(170, 170, 30, 0, routes, packets)))
                    .isFalse();
        }
        for (int afterTheJvmsOwn = 0; afterTheJvmsOwn < 2; afterTheJvmsOwn++) {
            packets += 10_000;
            assertThat(gauge.isWorthCollecting(reading(31, 170, 31, 0, 0, packets))).isFalse();
        }
        assertThat(quiet(170, 31, 0)).isTrue();
    }

    @Test
    void aSmallHeapIsCollectedSooner() {
        GarbageGauge small = new GarbageGauge(50 << 20, 160 << 20);

        assertThat(small.isWorthCollecting(reading(60, 60, 30, 0, 0, 10_000))).isFalse();
        assertThat(small.isWorthCollecting(reading(80, 80, 30, 0, 0, 20_000))).isTrue();
    }

    private boolean busy(long usedMib, long liveMib, long tablesMib) {
        packets += 10_000;
        return quiet(usedMib, liveMib, tablesMib);
    }

    private boolean quiet(long usedMib, long liveMib, long tablesMib) {
        return gauge.isWorthCollecting(reading(usedMib, usedMib, liveMib, tablesMib, 0, packets));
    }

    /** Sizes are in MiB. */
    private static GarbageGauge.Reading reading(
            long used, long touched, long live, long pit, long routes, long packets) {
        return new GarbageGauge.Reading(
                used << 20, touched << 20, live << 20, pit << 20, routes << 20, packets);
    }
}
