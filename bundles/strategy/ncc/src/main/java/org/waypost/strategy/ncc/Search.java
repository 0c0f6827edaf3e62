package org.waypost.strategy.ncc;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.OutRecord;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.NextHop;

/** Asks the next hops of one Interest in turn. It is the PIT entry's state while it goes on. */
final class Search {
    private static final long WAIT_WITHOUT_BEST_NANOS = 4_000_000;
    private static final long RANGE_WITHOUT_BEST_NANOS = 75_000_000;

    private final PendingInterest pending;
    private final StrategyContext context;
    private long previousFaceId;
    private long longestGapNanos;
    private Cancellable timer = () -> {};

    private Search(PendingInterest pending, StrategyContext context) {
        this.pending = pending;
        this.context = context;
    }

    static void start(PendingInterest pending, StrategyContext context) {
        List<NextHop> usable = context.usableNextHops(pending);
        if (usable.isEmpty()) {
            context.expireIn(pending, Duration.ZERO);
            return;
        }
        Search search = new Search(pending, context);
        pending.setState(search);
        search.askFirst(usable);
    }

    static void stop(PendingInterest pending) {
        Search search = pending.state(Search.class);
        if (search != null) {
            search.timer.cancel();
            pending.setState(null);
        }
    }

    private void askFirst(List<NextHop> usable) {
        Prediction prediction = Prediction.find(pending.name(), context);
        NextHop best = prediction == null ? null : withFace(prediction.bestFaceId(), usable);
        long range;
        if (prediction == null || best == null) {
            context.forward(pending, usable.get(0));
            range = RANGE_WITHOUT_BEST_NANOS;
            after(WAIT_WITHOUT_BEST_NANOS, this::askNext);
        } else {
            context.forward(pending, best);
            range = prediction.nanos() / 2;
            after(prediction.nanos(), this::onBestIsLate);
        }
        previousFaceId = prediction == null ? 0 : prediction.previousFaceId();
        longestGapNanos = Math.max(1, 2 * range / Math.max(1, usable.size() - 1));
    }

    private void onBestIsLate() {
        Prediction.update(pending.name(), context, Prediction::onTimeout);
        askNext();
    }

    private void askNext() {
        List<NextHop> untried = new ArrayList<>(context.usableNextHops(pending));
        untried.removeIf(hop -> wasAsked(hop.face()));
        NextHop previous = withFace(previousFaceId, untried);
        if (previous != null) {
            untried.remove(previous);
            untried.add(0, previous);
        }
        for (NextHop hop : untried) {
            if (context.forward(pending, hop) != null) {
                after(context.random().nextLong(longestGapNanos), this::askNext);
                return;
            }
        }
        pending.setState(null);
        if (!pending.hasPendingUpstream()) {
            context.expireIn(pending, Duration.ZERO);
        }
    }

    private boolean wasAsked(Face face) {
        OutRecord asked = pending.outRecord(face);
        return asked != null && asked.expiresAt() > context.nanoTime();
    }

    private void after(long nanos, Runnable step) {
        timer = context.schedule(Duration.ofNanos(nanos), step);
    }

    private static @Nullable NextHop withFace(long faceId, List<NextHop> hops) {
        for (NextHop hop : hops) {
            if (hop.face().id() == faceId) {
                return hop;
            }
        }
        return null;
    }
}
