package org.waypost.forwarder;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Data;

/** Forwards to the last next hop, unlike the fallback, and records its triggers. */
@StrategyName("/localhost/nfd/strategy/scripted/v=1")
class ScriptedStrategy implements Strategy {
    final List<String> triggers = new ArrayList<>();
    BiConsumer<PendingInterest, StrategyContext> onInterest =
            (pending, context) -> {
                List<NextHop> hops = context.usableNextHops(pending);
                if (!hops.isEmpty()) {
                    context.forward(pending, hops.get(hops.size() - 1));
                }
            };

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        triggers.add("interest " + pending.name());
        onInterest.accept(pending, context);
    }

    @Override
    public void beforeSatisfyInterest(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        triggers.add("data " + pending.name() + " " + pending.state(Object.class));
    }

    @Override
    public void onDroppedInterest(PendingInterest pending, Face egress, StrategyContext context) {
        triggers.add("dropped " + pending.name());
    }

    @Override
    public void afterNewNextHop(PendingInterest pending, NextHop nextHop, StrategyContext context) {
        triggers.add("next hop " + pending.name());
    }

    @Override
    public void beforeExpire(PendingInterest pending, StrategyContext context) {
        triggers.add("expired " + pending.name());
    }
}
