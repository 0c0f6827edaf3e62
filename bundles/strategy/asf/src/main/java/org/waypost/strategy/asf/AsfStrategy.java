package org.waypost.strategy.asf;

import java.time.Duration;
import java.util.List;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.Measurement;
import org.waypost.api.strategy.Nacks;
import org.waypost.api.strategy.OutRecord;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Retransmissions;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;

/**
 * Sends Interests to the next hop with the lowest smoothed round-trip time, and now and then a copy
 * to another one to measure it. A PIT entry's state is the {@link PrefixPaths} that it was sent by.
 */
final class AsfStrategy implements Strategy {
    private static final long SHORTEST_LINGER_NANOS = Duration.ofMillis(50).toNanos();

    private final AsfSettings settings;
    private final RetxSuppression suppression;

    AsfStrategy(AsfSettings settings, RetxSuppression suppression) {
        this.settings = settings;
        this.suppression = suppression;
    }

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        List<NextHop> usable = context.usableNextHops(pending);
        boolean isNew = !pending.hasPendingUpstream();
        if (usable.isEmpty()) {
            if (isNew) {
                context.reject(pending, NackReason.NO_ROUTE);
            }
            return;
        }
        PrefixPaths paths = pathsFor(pending, context);
        pending.setState(paths);
        if (isNew) {
            forwardNew(pending, usable, paths, context);
        } else {
            forwardAgain(pending, usable, paths, context);
        }
    }

    private PrefixPaths pathsFor(PendingInterest pending, StrategyContext context) {
        Measurement note = context.measurements().get(context.lookUpFib(pending).prefix());
        note.keepFor(settings.measurementsLifetime());
        PrefixPaths paths = note.state(PrefixPaths.class);
        if (paths == null) {
            paths = new PrefixPaths(settings, context.nanoTime(), context.random());
            note.setState(paths);
        }
        return paths;
    }

    private static void forwardNew(
            PendingInterest pending,
            List<NextHop> usable,
            PrefixPaths paths,
            StrategyContext context) {
        NextHop best = paths.best(usable, context.nanoTime());
        send(pending, best.face(), pending.interest(), paths, context);
        NextHop probed = paths.takeProbe(usable, best, context.nanoTime(), context.random());
        if (probed != null) {
            // With the same nonce, the router where the two paths meet would see a loop.
            Interest probe = pending.interest().withNonce(context.random().nextInt());
            send(pending, probed.face(), probe, paths, context);
        }
    }

    private void forwardAgain(
            PendingInterest pending,
            List<NextHop> usable,
            PrefixPaths paths,
            StrategyContext context) {
        long now = context.nanoTime();
        Face next = Retransmissions.nextInTurn(pending, paths.bestFirst(usable, now), now).face();
        if (suppression.perUpstream(pending, next, now) != RetxSuppression.Verdict.SUPPRESS) {
            send(pending, next, pending.interest(), paths, context);
        }
    }

    private static void send(
            PendingInterest pending,
            Face egress,
            Interest interest,
            PrefixPaths paths,
            StrategyContext context) {
        if (context.forward(pending, egress, interest) != null) {
            paths.of(egress, context.nanoTime()).onInterestSent(context.nanoTime());
        }
    }

    @Override
    public void beforeSatisfyInterest(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        PrefixPaths paths = pending.state(PrefixPaths.class);
        if (paths == null) {
            return;
        }
        long now = context.nanoTime();
        long linger = 0;
        for (OutRecord asked : pending.outRecords()) {
            PathQuality path = paths.of(asked.face(), now);
            if (asked.face().id() == ingress.id()) {
                path.onData(now - asked.sentAt());
            } else if (asked.isPending(now)) {
                long untilTimeout = asked.sentAt() + path.rtoNanos() - now;
                linger = Math.max(linger, Math.max(SHORTEST_LINGER_NANOS, untilTimeout));
            }
        }
        // A slower upstream's answer is a measurement too, but only while the entry is there.
        if (linger > 0) {
            context.expireIn(pending, Duration.ofNanos(linger));
        }
    }

    @Override
    public void afterReceiveNack(
            PendingInterest pending, Nack nack, Face ingress, StrategyContext context) {
        PrefixPaths paths = pending.state(PrefixPaths.class);
        if (paths != null) {
            paths.of(ingress, context.nanoTime()).onNack();
        }
        Nacks.passDownWhenAllRefused(pending, context);
    }
}
