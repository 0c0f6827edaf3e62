package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.function.Supplier;
import org.waypost.api.EventLoop;
import org.waypost.client.Alarm;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.LsaType;

/** When to say hello, to build LSAs and to calculate routes: the fast timers, or NLSR's own. */
final class Timing {
    /** Bounds the work that a burst of commands, or a peer's claims, can cause. */
    private static final Duration BETWEEN_NAME_LSAS = Duration.ofMillis(200);

    private static final Duration REFRESH_GRACE = Duration.ofSeconds(10);
    private static final Duration FIRST_HELLO_RETRY = Duration.ofMillis(100);
    private static final Duration FIRST_FETCH_LIFETIME = Duration.ofSeconds(1);
    private static final Duration FIRST_HOLD = Duration.ofSeconds(2);
    private static final Duration LONGEST_HOLD = Duration.ofSeconds(30);
    private static final int UNDAMPED_LOSSES = 2;
    private static final int MOST_POSTPONEMENTS = 3;
    private static final int MOST_DOUBLINGS = 10;

    private final EventLoop loop;
    private final Supplier<NlsrSettings> settings;
    private final Alarm adjacencyBuild;
    private final Alarm nameBuild;
    private final Alarm calculation;
    private final BackOff fastAdjacencyBuild;
    private final BackOff fastCalculation;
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
        this.fastAdjacencyBuild = new BackOff(loop, buildAdjacencies);
        this.fastCalculation = new BackOff(loop, calculate);
        this.nameBuild =
                new Alarm(
                        loop,
                        () -> {
                            earliestNameBuild = loop.nanoTime() + BETWEEN_NAME_LSAS.toNanos();
                            buildNames.run();
                        });
    }

    void neighboursChanged() {
        Duration interval = settings.get().hello().buildInterval();
        if (isFast()) {
            fastAdjacencyBuild.changed(interval);
        } else {
            postponeAdjacencyBuild(interval.toNanos());
        }
        if (settings.get().mode().uses(LsaType.COORDINATE)) {
            topologyChanged();
        }
    }

    /** Each change restarts the wait, but a flapping link cannot hold the LSA back for good. */
    private void postponeAdjacencyBuild(long wait) {
        if (!adjacencyBuild.isSet()) {
            latestAdjacencyBuild = loop.nanoTime() + MOST_POSTPONEMENTS * wait;
        }
        adjacencyBuild.in(Duration.ofNanos(Math.min(wait, latestAdjacencyBuild - loop.nanoTime())));
    }

    void prefixesChanged() {
        nameBuild.within(Duration.ofNanos(Math.max(0, earliestNameBuild - loop.nanoTime())));
    }

    /** Later changes join the calculation that the first one scheduled. */
    void topologyChanged() {
        Duration interval = settings.get().calculationInterval();
        if (isFast()) {
            fastCalculation.changed(interval);
        } else {
            calculation.within(interval);
        }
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

    /**
     * Until a Nack counts as a time-out.
     *
     * @param misses hellos in a row that an inactive neighbour has not answered; 0 if it is active
     */
    Duration afterHelloNack(int misses) {
        Duration longest = helloTimeout().multipliedBy(2);
        return isFast() && misses > 0 ? backOff(FIRST_HELLO_RETRY, misses, longest) : longest;
    }

    /** Until the next hello, when all tries have failed. */
    Duration afterMissedHellos(int misses) {
        return isFast() ? afterFailures(Math.max(1, misses - helloTries() + 1)) : helloInterval();
    }

    /** How long the face of a neighbour must stay up, after it was lost so often in a row. */
    Duration afterLosses(int count) {
        return isFast() && count > UNDAMPED_LOSSES
                ? backOff(FIRST_HOLD, count - UNDAMPED_LOSSES, LONGEST_HOLD)
                : Duration.ZERO;
    }

    Duration fetchLifetime(int failures) {
        Duration longest = settings.get().general().lsaInterestLifetime();
        return isFast() ? backOff(FIRST_FETCH_LIFETIME, failures + 1, longest) : longest;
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
        return isFast();
    }

    boolean watchesLinks() {
        return isFast();
    }

    private boolean isFast() {
        return settings.get().general().timers() == NlsrSettings.Timers.FAST;
    }

    private static Duration backOff(Duration first, int failures, Duration longest) {
        Duration wait = first.multipliedBy(1L << Math.min(failures - 1, MOST_DOUBLINGS));
        return wait.compareTo(longest) < 0 ? wait : longest;
    }
}
