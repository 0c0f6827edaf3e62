package org.waypost.api.strategy;

import java.time.Duration;
import org.waypost.api.face.Face;
import org.waypost.packet.NackReason;

/** The handling of Nacks that most strategies share. */
public final class Nacks {
    private Nacks() {}

    /** Once every upstream has refused, sends the mildest of their reasons to all downstreams. */
    public static void passDownWhenAllRefused(PendingInterest pending, StrategyContext context) {
        NackReason mildest = NackReason.NONE;
        Face lastAwaited = null;
        int awaited = 0;
        for (OutRecord upstream : pending.outRecords()) {
            NackReason reason = upstream.nack();
            if (reason != null) {
                mildest = mildest.mildest(reason);
            } else if (upstream.isPending(context.nanoTime())) {
                lastAwaited = upstream.face();
                awaited++;
            }
        }
        if (lastAwaited == null) {
            for (InRecord downstream : pending.inRecords()) {
                context.sendNack(pending, downstream.face(), mildest);
            }
        } else if (awaited == 1 && pending.inRecord(lastAwaited) != null) {
            // That peer waits for us as we wait for it, so one side has to give up first.
            context.sendNack(pending, lastAwaited, mildest);
        }
    }

    /**
     * Keeps an entry whose upstreams have all refused, for a strategy that will ask others later.
     */
    public static void keepWaiting(PendingInterest pending, StrategyContext context) {
        long now = context.nanoTime();
        long latest = now;
        for (InRecord downstream : pending.inRecords()) {
            latest = Math.max(latest, downstream.expiresAt());
        }
        context.expireIn(pending, Duration.ofNanos(latest - now));
    }
}
