package org.waypost.routing.nlsr;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.waypost.testkit.VirtualTime;

class BackOffTest {
    private final VirtualTime time = new VirtualTime(Instant.EPOCH);
    private final List<Long> runs = new ArrayList<>();
    private final BackOff backOff =
            new BackOff(time.newLoop(), () -> runs.add(time.elapsed().toMillis()));

    @Test
    void lastingChurnSlowsItDownToTheLimitAndAPauseEndsThat() {
        churn(ofSeconds(5), 3000);

        assertThat(runs.get(0)).isZero();
        assertThat(gaps().stream().distinct())
                .containsExactly(50L, 200L, 400L, 800L, 1600L, 3200L, 5000L);

        time.advance(ofSeconds(6));
        backOff.changed(ofSeconds(5));
        time.settle();
        assertThat(runs).last().isEqualTo(time.elapsed().toMillis());
    }

    @Test
    void aFewChangesAreFollowedCloselyForThreeSeconds() {
        for (int index = 0; index < 80; index++) {
            backOff.changed(ofSeconds(5));
            time.advance(ofMillis(40));
        }

        assertThat(gaps().stream().distinct()).containsExactly(50L, 100L);
    }

    @Test
    void aLimitOfZeroNeverDelays() {
        churn(Duration.ZERO, 1000);

        assertThat(gaps()).hasSize(999).containsOnly(10L);
    }

    private void churn(Duration limit, int changes) {
        for (int index = 0; index < changes; index++) {
            backOff.changed(limit);
            time.advance(ofMillis(10));
        }
    }

    private List<Long> gaps() {
        return IntStream.range(1, runs.size())
                .mapToObj(index -> runs.get(index) - runs.get(index - 1))
                .toList();
    }
}
