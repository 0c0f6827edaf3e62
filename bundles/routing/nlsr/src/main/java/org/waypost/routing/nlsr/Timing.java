package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.function.Supplier;
import org.waypost.api.EventLoop;
import org.waypost.client.Alarm;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.LsaType;

/** When to say hello, to build LSAs and to calculate routes: NLSR's own timers. */
final class Timing {
    /** Bounds the work that a burst of commands, or a peer's claims, can cause. */
    private static final Duration BETWEEN_NAME_LSAS = Duration.ofMillis(200);

    private static final Duration REFRESH_GRACE = Duration.ofSeconds(10);
    private static final int MOST_POSTPONEMENTS = 3;
    private static final int MOST_DOUBLINGS = 10;

    private final EventLoop loop;
    private final Supplier<NlsrSettings> settings;
    private final Alarm adjacencyBuild;
    private final Alarm nameBuild;
    private final Alarm calculation;
    private long latestAdjacencyBuild;
    private long earliestNameBuild;

    Timing(
            EventLoop loop,
            Supplier<NlsrSettings> settings,
            Runnable buildAdjacencies,
            Runnable buildNames,
            Runnable calculate) {
        this.loop = loop;
        this.settings = settings;
        this.adjacencyBuild = new Alarm(loop, buildAdjacencies);
        this.calculation = new Alarm(loop, calculate);
        this.nameBuild =
                new Alarm(
                        loop,
                        () -> {
                            earliestNameBuild = loop.nanoTime() + BETWEEN_NAME_LSAS.toNanos();
                            buildNames.run();
                        });
    }

    /** Each change restarts the wait, but a flapping link cannot hold the LSA back for good. */
    void neighboursChanged() {
        long wait = settings.get().hello().buildInterval().toNanos();
        if (!adjacencyBuild.isSet()) {
            latestAdjacencyBuild = loop.nanoTime() + MOST_POSTPONEMENTS * wait;
        }
        adjacencyBuild.in(Duration.ofNanos(Math.min(wait, latestAdjacencyBuild - loop.nanoTime())));
        if (settings.get().mode().uses(LsaType.COORDINATE)) {
            topologyChanged();
        }
    }

    void prefixesChanged() {
        nameBuild.within(Duration.ofNanos(Math.max(0, earliestNameBuild - loop.nanoTime())));
    }

    /** Later changes join the calculation that the first one scheduled. */
    void topologyChanged() {
        calculation.within(settings.get().calculationInterval());
    }

    int helloTries() {
        return settings.get().hello().retries();
    }

    Duration helloTimeout() {
        return settings.get().hello().timeout();
    }

    Duration helloInterval() {
        return settings.get().hello().interval();
    }

    /** Until a Nack counts as a time-out. */
    Duration afterHelloNack() {
        return helloTimeout().multipliedBy(2);
    }

    /** Until the next try to make a face, or to get a hello that can be trusted. */
    Duration afterFailures(int count) {
        return backOff(Duration.ofSeconds(1), count, helloInterval());
    }

    /** Until an LSA is asked for again. */
    Duration afterFailedFetches(int count) {
        return backOff(Duration.ofMillis(250), count, Duration.ofMinutes(1));
    }

    Duration untilRefresh() {
        return settings.get().general().refreshTime().plus(REFRESH_GRACE);
    }

    /** Whether sync passes news on without its protocol's own delays. */
    boolean isSyncEager() {
        return false;
    }

    private static Duration backOff(Duration first, int failures, Duration longest) {
        Duration wait = first.multipliedBy(1L << Math.min(failures - 1, MOST_DOUBLINGS));
        return wait.compareTo(longest) < 0 ? wait : longest;
    }
}
