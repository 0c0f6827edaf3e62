package org.waypost.logging;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LineGateTest {
    private final List<String> written = new ArrayList<>();
    private final List<RuntimeException> alarms = new ArrayList<>();
    private final Map<Duration, Runnable> timers = new HashMap<>();
    private Duration now = Duration.ZERO;
    private boolean full;
    private final LineGate<String> gate =
            new LineGate<>(
                    new LineGate.Outlet<>(this::write, text -> text, alarms::add),
                    2,
                    Duration.ofSeconds(10),
                    () -> now.toNanos(),
                    timers::put);

    private void write(String line) {
        if (full) {
            throw new IllegalStateException("no space");
        }
        written.add(line);
    }

    @Test
    void theExcessIsCountedAtThePeriodsEndThoughNoLineFollows() {
        gate.offer("a");
        now = Duration.ofSeconds(4);
        List.of("b", "c", "d", "e").forEach(gate::offer);
        assertThat(timers).containsOnlyKeys(Duration.ofSeconds(6));

        now = Duration.ofSeconds(10);
        timers.values().forEach(Runnable::run);
        assertThat(written)
                .containsExactly("a", "b", "3 log lines were dropped, as more than 2 came in 10 s");
        gate.offer("f");
        assertThat(written).hasSize(4).endsWith("f");
    }

    @Test
    void aFullDiskRaisesOneAlarmAndEveryLostLineIsCounted() {
        full = true;
        List.of("a", "b", "c", "d").forEach(gate::offer);
        now = Duration.ofSeconds(10);
        gate.offer("e");
        assertThat(alarms).hasSize(1);

        full = false;
        gate.offer("f");
        assertThat(written)
                .containsExactly("5 log lines were lost while the log could not be written", "f");
    }
}
