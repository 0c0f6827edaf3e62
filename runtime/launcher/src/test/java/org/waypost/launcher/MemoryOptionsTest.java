package org.waypost.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.waypost.launcher.MemoryPlan.MIB;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryOptionsTest {
    private static final long GIB = 1024 * MIB;

    @TempDir Path directory;

    private List<String> options(long budget, String config, String javaOptions)
            throws IOException {
        return MemoryOptions.of(
                budget,
                true,
                Files.writeString(directory.resolve("nfd.conf"), config),
                javaOptions);
    }

    private static MemoryPlan plan(long budget, MemoryPlan.Cache cache) {
        return MemoryPlan.of(budget, cache, OptionalLong.empty(), OptionalLong.empty());
    }

    @Test
    void theHeapFollowsTheConfiguredPackets() throws IOException {
        assertThat(options(64 * GIB, "", "")).contains("-Xms84m", "-Xmx4146m");
        assertThat(options(64 * GIB, "tables { cs_max_packets 10000000 } ; large", ""))
                .contains("-Xms1979m", "-Xmx11725m");
    }

    @Test
    void underACapTheHeapGivesWayToTheConfiguredBytes() throws IOException {
        assertThat(options(GIB, "tables { cs_max_packets 0 }", "")).contains("-Xmx800m");
        assertThat(options(GIB, "tables { cs_max_bytes 268435456 }", "")).contains("-Xmx488m");
    }

    @Test
    void theDefaultCacheFitsWholeFrom1200MiB() {
        assertThat(plan(1200 * MIB, MemoryPlan.Cache.DEFAULT).cache())
                .isGreaterThanOrEqualTo(MemoryPlan.Cache.DEFAULT.offHeap());
    }

    @Test
    void everyPlanKeepsWithinItsBudgetAndLeavesBuffersForSockets() {
        for (long budget = MemoryPlan.LEAST_BUDGET; budget < 1024 * GIB; budget += budget / 3) {
            for (long limit : List.of(0L, 1L, 65_536L, GIB, Long.MAX_VALUE)) {
                MemoryPlan plan = plan(budget, new MemoryPlan.Cache(limit, limit));
                assertThat(plan.heap() + plan.direct()).isEqualTo(budget - 160 * MIB);
                assertThat(plan.initialHeap()).isBetween(72 * MIB, plan.heap());
                assertThat(plan.direct() - plan.cache()).isGreaterThanOrEqualTo(20 * MIB);
            }
        }
    }

    @Test
    void aLargeHeapTakesNothingFromTheCacheUnlessMemoryIsCapped() {
        Path absent = directory.resolve("absent");
        assertThat(MemoryOptions.of(3 * GIB, false, absent, "-Xmx3g"))
                .contains("-XX:MaxDirectMemorySize=679m");
        assertThat(MemoryOptions.of(3 * GIB, true, absent, "-Xmx3g"))
                .contains("-XX:MaxDirectMemorySize=64m");
    }

    @Test
    void theOperatorsOwnOptionsAreTakenIntoAccount() throws IOException {
        assertThat(options(64 * GIB, "", "-Xmx1g\n-Xmx64M -XX:MaxDirectMemorySize=256m"))
                .contains("-Xms64m", "-Xmx64m", "-Dwaypost.cache.memory=" + 224 * MIB);
        assertThat(options(GIB, "", "-Xms2g")).contains("-Xmx2048m");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"tables {", "tables { cs_max_packets -1 }", "tables { cs_max_bytes 1G }"})
    void aBadFileIsLeftForTheRouterToRefuse(String config) throws IOException {
        assertThat(options(GIB, config, "")).isEqualTo(options(GIB, "", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"512", "383m", "1.5g", "-1g", "lots", "99999999999t"})
    void aCapThatCannotBeKeptIsRefused(String cap) {
        assertThatThrownBy(() -> MemoryOptions.parseCap(cap)).hasMessageContaining("384m or more");
    }
}
