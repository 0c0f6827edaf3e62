package org.waypost.forwarder.pipeline;

import java.util.function.Consumer;
import org.waypost.api.face.DropReason;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.table.NextHop;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.plugin.FailureCounter;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;

/**
 * Runs one strategy instance. When a trigger throws, the fallback handles that packet; when the
 * strategy keeps failing or is replaced, nothing of it is kept.
 */
final class StrategyHost {
    private static final Strategy FALLBACK = new FallbackStrategy();

    private final Shard shard;
    private final FailureCounter failures;
    private final Runnable onSetAside;
    private final StrategyActions context;
    private Strategy strategy;

    StrategyHost(Shard shard, StrategyBinding binding) {
        this.shard = shard;
        this.failures = binding.failures();
        this.onSetAside = binding.onSetAside();
        this.strategy =
                binding.instances().isEmpty() ? FALLBACK : binding.instances().get(shard.index());
        this.context = new StrategyActions(shard, binding.prefix(), this::failed);
    }

    Shard shard() {
        return shard;
    }

    long nanoTime() {
        return context.nanoTime();
    }

    int measurementCount() {
        return context.measurementCount();
    }

    void retire() {
        strategy = FALLBACK;
        context.retire();
    }

    void afterReceiveInterest(PitEntry entry) {
        try {
            strategy.afterReceiveInterest(entry, context);
        } catch (Throwable e) {
            failed(e, entry.ingress);
            FALLBACK.afterReceiveInterest(entry, context);
        }
    }

    void afterContentStoreHit(PitEntry entry, Data data) {
        try {
            strategy.afterContentStoreHit(entry, data, context);
        } catch (Throwable e) {
            failed(e, entry.ingress);
            FALLBACK.afterContentStoreHit(entry, data, context);
        }
    }

    void afterReceiveData(PitEntry entry, Data data, RouterFace ingress) {
        try {
            strategy.afterReceiveData(entry, data, ingress, context);
        } catch (Throwable e) {
            failed(e, ingress);
            FALLBACK.afterReceiveData(entry, data, ingress, context);
        }
    }

    void beforeSatisfyInterest(PitEntry entry, Data data, RouterFace ingress) {
        trigger(ingress, target -> target.beforeSatisfyInterest(entry, data, ingress, context));
    }

    void afterReceiveNack(PitEntry entry, Nack nack, RouterFace ingress) {
        trigger(ingress, target -> target.afterReceiveNack(entry, nack, ingress, context));
    }

    void onInterestLoop(Interest interest, RouterFace ingress) {
        trigger(ingress, target -> target.onInterestLoop(interest, ingress, context));
    }

    void onDroppedInterest(PitEntry entry, RouterFace egress) {
        trigger(egress, target -> target.onDroppedInterest(entry, egress, context));
    }

    void afterNewNextHop(PitEntry entry, NextHop nextHop) {
        trigger(entry.ingress, target -> target.afterNewNextHop(entry, nextHop, context));
    }

    void beforeExpire(PitEntry entry) {
        trigger(entry.ingress, target -> target.beforeExpire(entry, context));
    }

    /** For the rarer triggers; those of every packet are written out, to spare them a lambda. */
    private void trigger(RouterFace face, Consumer<Strategy> call) {
        try {
            call.accept(strategy);
        } catch (Throwable e) {
            failed(e, face);
            call.accept(FALLBACK);
        }
    }

    private void failed(Throwable failure, RouterFace face) {
        face.countDrop(DropReason.PLUGIN_ERROR);
        failed(failure);
    }

    private void failed(Throwable failure) {
        if (strategy != FALLBACK && failures.record(failure, nanoTime())) {
            strategy = FALLBACK;
            onSetAside.run();
        }
    }
}
