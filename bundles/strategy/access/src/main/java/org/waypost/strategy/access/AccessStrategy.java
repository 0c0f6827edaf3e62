package org.waypost.strategy.access;

import java.time.Duration;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.Measurement;
import org.waypost.api.strategy.Nacks;
import org.waypost.api.strategy.OutRecord;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.RetxSuppression;
import org.waypost.api.strategy.RttEstimator;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Data;
import org.waypost.packet.Nack;

/**
 * For the last hop to producers, where routes are imprecise: asks all next hops once, then only the
 * one that answered, until that stays silent. A PIT entry's state is the timer for that silence.
 */
final class AccessStrategy implements Strategy {
    private static final Duration SUPPRESSION = Duration.ofMillis(100);
    private static final Duration MEMORY = Duration.ofSeconds(8);

    /** Who last answered under a prefix, and how fast. */
    private record Producer(long faceId, RttEstimator rtt) {}

    private final RetxSuppression suppression = new RetxSuppression(SUPPRESSION, SUPPRESSION, 1);

    /** Gives a new prefix its first estimate. Weak, so that a closed face is not kept. */
    private final Map<Face, RttEstimator> rttByFace = new WeakHashMap<>();

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        RetxSuppression.Verdict verdict = suppression.perEntry(pending, context.nanoTime());
        if (verdict == RetxSuppression.Verdict.SUPPRESS) {
            return;
        }
        boolean producerWasAsked = stopTimer(pending);
        if (verdict == RetxSuppression.Verdict.FORWARD
                || producerWasAsked
                || !askLastProducer(pending, context)) {
            askAllBut(null, pending, context);
        }
    }

    private static boolean askLastProducer(PendingInterest pending, StrategyContext context) {
        Measurement note = context.measurements().longestMatch(pending.name(), Producer.class);
        Producer producer = note == null ? null : note.state(Producer.class);
        if (producer == null) {
            return false;
        }
        for (NextHop hop : context.lookUpFib(pending).nextHops()) {
            Face face = hop.face();
            if (face.id() == producer.faceId()
                    && context.isUsable(pending, face)
                    && context.forward(pending, hop) != null) {
                Duration timeout = Duration.ofNanos(producer.rtt().rtoNanos());
                pending.setState(
                        context.schedule(timeout, () -> onSilence(face, pending, context)));
                return true;
            }
        }
        return false;
    }

    private static void onSilence(Face silent, PendingInterest pending, StrategyContext context) {
        pending.setState(null);
        askAllBut(silent, pending, context);
    }

    private static void askAllBut(
            @Nullable Face excluded, PendingInterest pending, StrategyContext context) {
        for (NextHop hop : context.usableNextHops(pending)) {
            if (!hop.face().equals(excluded)) {
                context.forward(pending, hop);
            }
        }
        if (!pending.hasPendingUpstream()) {
            context.expireIn(pending, Duration.ZERO);
        }
    }

    @Override
    public void beforeSatisfyInterest(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        stopTimer(pending);
        OutRecord asked = pending.outRecord(ingress);
        if (asked == null || data.name().isEmpty()) {
            return;
        }
        long roundTrip = context.nanoTime() - asked.sentAt();
        RttEstimator faceRtt = rttByFace.computeIfAbsent(ingress, face -> new RttEstimator());
        faceRtt.addSample(roundTrip);

        Measurement note = context.measurements().get(data.name().prefix(-1));
        note.keepFor(MEMORY);
        Producer known = note.state(Producer.class);
        if (known != null && known.faceId() == ingress.id()) {
            known.rtt().addSample(roundTrip);
        } else {
            note.setState(new Producer(ingress.id(), faceRtt.copy()));
        }
    }

    @Override
    public void afterReceiveNack(
            PendingInterest pending, Nack nack, Face ingress, StrategyContext context) {
        if (pending.state(Cancellable.class) != null) {
            Nacks.keepWaiting(pending, context);
        }
    }

    @Override
    public void beforeExpire(PendingInterest pending, StrategyContext context) {
        stopTimer(pending);
    }

    /** Returns whether one was running. */
    private static boolean stopTimer(PendingInterest pending) {
        Cancellable timer = pending.state(Cancellable.class);
        if (timer != null) {
            timer.cancel();
            pending.setState(null);
        }
        return timer != null;
    }
}
