package org.waypost.api.strategy;

import java.time.Duration;
import org.waypost.api.face.Face;

/**
 * Holds back retransmissions that follow too closely, with an interval that grows each time one is
 * let through. It keeps that interval as the state of the PIT entry or out-record.
 */
public final class RetxSuppression {
    /** What to do with an Interest. */
    public enum Verdict {
        /** Nothing is pending. */
        NEW,
        /** A retransmission that is due. */
        FORWARD,
        SUPPRESS
    }

    private record Interval(long nanos) {}

    private final long initialNanos;
    private final long maxNanos;
    private final double multiplier;

    public RetxSuppression(Duration initial, Duration max, double multiplier) {
        this.initialNanos = initial.toNanos();
        this.maxNanos = max.toNanos();
        this.multiplier = multiplier;
    }

    /** Reads NFD's {@code retx-suppression-initial}, {@code -max} and {@code -multiplier}. */
    public static RetxSuppression of(StrategyParameters parameters) {
        int initial = parameters.integer("retx-suppression-initial", 10, 1);
        int max = parameters.integer("retx-suppression-max", 250, 1);
        if (max < initial) {
            throw new IllegalArgumentException(
                    "retx-suppression-max must be at least retx-suppression-initial");
        }
        return new RetxSuppression(
                Duration.ofMillis(initial),
                Duration.ofMillis(max),
                parameters.decimal("retx-suppression-multiplier", 2, 1));
    }

    /** Judges by the latest send to any upstream. */
    public Verdict perEntry(PendingInterest pending, long now) {
        if (!pending.hasPendingUpstream()) {
            return Verdict.NEW;
        }
        long lastSent = Long.MIN_VALUE;
        for (OutRecord upstream : pending.outRecords()) {
            lastSent = Math.max(lastSent, upstream.sentAt());
        }
        return judge(pending, now - lastSent);
    }

    /** Judges by the latest send to this upstream. */
    public Verdict perUpstream(PendingInterest pending, Face upstream, long now) {
        OutRecord asked = pending.outRecord(upstream);
        return asked == null ? Verdict.NEW : judge(asked, now - asked.sentAt());
    }

    private Verdict judge(StateHolder holder, long sinceLastSend) {
        Interval current = holder.state(Interval.class);
        long nanos = current == null ? initialNanos : current.nanos();
        if (sinceLastSend < nanos) {
            return Verdict.SUPPRESS;
        }
        if (multiplier > 1) {
            holder.setState(new Interval((long) Math.min((double) maxNanos, nanos * multiplier)));
        }
        return Verdict.FORWARD;
    }
}
