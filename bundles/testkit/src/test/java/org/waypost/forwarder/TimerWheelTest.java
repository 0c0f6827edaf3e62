package org.waypost.forwarder;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.waypost.forwarder.table.Timer;
import org.waypost.forwarder.table.TimerWheel;
import org.waypost.testkit.VirtualTime;

class TimerWheelTest {
    private final VirtualTime time = new VirtualTime(Instant.EPOCH);
    private final TimerWheel wheel = new TimerWheel(time.newLoop());

    private final class Probe extends Timer {
        long deadline;
        int fired;

        @Override
        protected void expire() {
            fired++;
            assertThat(time.elapsed().toNanos() - deadline).isBetween(0L, 1_000_000L);
        }
    }

    @Test
    void eachTimerFiresOnceWithinAMillisecondOfItsLastDeadline() {
        Random random = new Random(1);
        List<Probe> probes = Stream.generate(Probe::new).limit(200).toList();
        int expected = 0;
        for (int step = 0; step < 20_000; step++) {
            Probe probe = probes.get(random.nextInt(probes.size()));
            expected -= probe.isArmed() ? 1 : 0;
            probe.disarm();
            if (random.nextInt(5) > 0) {
                probe.deadline =
                        time.elapsed().toNanos() + random.nextLong(1L << random.nextInt(37));
                wheel.arm(probe, probe.deadline);
                expected++;
            }
            time.advance(Duration.ofNanos(random.nextLong(1L << random.nextInt(35))));
        }
        time.advance(ofSeconds(100));

        assertThat(probes.stream().mapToInt(probe -> probe.fired).sum()).isEqualTo(expected);
    }

    @Test
    void aCrowdOfTimersIsWorkedOffWithPausesForOtherWork() {
        List<Probe> probes = Stream.generate(Probe::new).limit(10_000).toList();
        probes.forEach(probe -> wheel.arm(probe, 0));

        time.runUntil(() -> probes.get(0).fired > 0, Duration.ZERO);
        assertThat(probes.get(9999).fired).isZero();

        time.settle();
        assertThat(probes).allMatch(probe -> probe.fired == 1);
    }
}
