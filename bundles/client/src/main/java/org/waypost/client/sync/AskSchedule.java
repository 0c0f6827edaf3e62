package org.waypost.client.sync;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.waypost.client.Alarm;
import org.waypost.client.Pacer;

/**
 * When a member sends the Interest that names its state and waits for news.
 *
 * <p>An eager member sends it as soon as its state changes, up to 10 times at once and then every
 * 100 ms, which is the fastest that a stock member reacts. In case it was lost, it repeats it after
 * about 1 and 4 seconds.
 */
public final class AskSchedule {
    private static final int BURST = 10;
    private static final Duration PACE = Duration.ofMillis(100);
    private static final List<Duration> REPEATS =
            List.of(Duration.ofMillis(700), Duration.ofSeconds(3));
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(20);
    private static final int MOST_DOUBLINGS = 12;

    private final SyncMember member;
    private final Runnable ask;
    private final Alarm alarm;
    private final Pacer pacer;
    private int repeats;
    private int uselessAnswers;
    private long pausedUntil = Long.MIN_VALUE;

    public AskSchedule(SyncMember member, Runnable ask) {
        this.member = member;
        this.ask = ask;
        this.alarm = member.alarm(this::ring);
        this.pacer = new Pacer(member.loop(), BURST, PACE);
    }

    /** The state has changed, or there is someone new to tell. */
    public void afterChange() {
        restart();
        alarm.within(member.options().eager() ? pacer.delay() : member.jitter());
    }

    /** As {@link #afterChange}, without a stock member's delay. */
    public void atOnce() {
        restart();
        alarm.within(pacer.delay());
    }

    /** The last Interest seems to have been lost or refused. */
    public void again(Duration delay) {
        long now = member.loop().nanoTime();
        Duration pause = Duration.ofNanos(Math.max(pausedUntil, now) - now);
        alarm.within(Collections.max(List.of(delay, pause, pacer.delay())));
    }

    /** An answer had no news. Caches would give it again while it is fresh. */
    public void afterUselessAnswer(Duration freshness) {
        Duration backOff = SHORTEST_PAUSE.multipliedBy(1L << uselessAnswers);
        uselessAnswers = Math.min(MOST_DOUBLINGS, uselessAnswers + 1);
        Duration pause =
                freshness
                        .plus(backOff)
                        .plus(member.options().eager() ? Duration.ZERO : member.jitter());
        pause = Collections.min(List.of(pause, period()));
        pausedUntil = member.loop().nanoTime() + pause.toNanos();
        alarm.in(pause);
    }

    private void restart() {
        repeats = 0;
        uselessAnswers = 0;
        pausedUntil = Long.MIN_VALUE;
    }

    private Duration period() {
        return member.options().interestLifetime().dividedBy(2);
    }

    private void ring() {
        Duration next = period();
        if (member.options().eager() && repeats < REPEATS.size()) {
            next = Collections.min(List.of(next, REPEATS.get(repeats++)));
        }
        alarm.in(next.plus(member.jitter()));
        pacer.spend();
        ask.run();
    }
}
