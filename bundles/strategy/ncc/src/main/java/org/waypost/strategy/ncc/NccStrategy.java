package org.waypost.strategy.ncc;

import org.osgi.service.component.annotations.Component;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.Nacks;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.strategy.StrategyName;
import org.waypost.packet.Data;
import org.waypost.packet.Nack;

/**
 * The strategy of CCNx 0.7.2: asks the face that last answered first, and the others one by one
 * once that is later than predicted. All its state is on measurements and PIT entries.
 */
@Component(service = Strategy.class)
@StrategyName("/localhost/nfd/strategy/ncc/v=1")
public final class NccStrategy implements Strategy {
    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        if (!pending.hasPendingUpstream() && pending.state(Search.class) == null) {
            Search.start(pending, context);
        }
    }

    @Override
    public void beforeSatisfyInterest(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        Search.stop(pending);
        if (pending.outRecord(ingress) != null) {
            Prediction.update(
                    pending.name(), context, prediction -> prediction.onAnswerFrom(ingress));
        }
    }

    @Override
    public void afterReceiveNack(
            PendingInterest pending, Nack nack, Face ingress, StrategyContext context) {
        if (pending.state(Search.class) != null) {
            Nacks.keepWaiting(pending, context);
        }
    }

    @Override
    public void beforeExpire(PendingInterest pending, StrategyContext context) {
        Search.stop(pending);
    }
}
