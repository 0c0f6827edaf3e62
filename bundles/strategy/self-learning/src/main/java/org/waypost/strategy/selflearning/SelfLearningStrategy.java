package org.waypost.strategy.selflearning;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.InRecord;
import org.waypost.api.strategy.Nacks;
import org.waypost.api.strategy.OutRecord;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.PrefixAnnouncement;

/**
 * Floods an Interest that has no route, and learns one from the prefix announcement on its Data. An
 * Interest that follows a route is marked NonDiscovery, so that nobody further on floods it.
 */
final class SelfLearningStrategy implements Strategy {
    /** The longest that Data waits for its announcement. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private static final Duration HOLD = PATIENCE.multipliedBy(2);

    /** The state of an out-record. */
    private enum Sent {
        BY_FLOOD,
        BY_ROUTE
    }

    private final RibAgent rib;

    SelfLearningStrategy(RibAgent rib) {
        this.rib = rib;
    }

    @Override
    public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
        Interest interest = pending.interest();
        List<NextHop> usable = context.usableNextHops(pending);
        if (!usable.isEmpty()) {
            Interest marked = interest.withHeaders(interest.headers().withNonDiscovery(true));
            for (NextHop hop : usable) {
                note(context.forward(pending, hop.face(), marked), Sent.BY_ROUTE);
            }
        } else if (interest.headers().nonDiscovery()) {
            context.reject(pending, NackReason.NO_ROUTE);
        } else {
            for (Face face : context.faces()) {
                if (!face.isLocal() && context.isUsable(pending, face)) {
                    note(context.forward(pending, face, interest), Sent.BY_FLOOD);
                }
            }
        }
    }

    private static void note(@Nullable OutRecord upstream, Sent how) {
        if (upstream != null) {
            upstream.setState(how);
        }
    }

    private static boolean wasSent(Sent how, PendingInterest pending, Face upstream) {
        OutRecord asked = pending.outRecord(upstream);
        return asked != null && asked.state(Sent.class) == how;
    }

    @Override
    public void beforeSatisfyInterest(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        Data announcement = data.headers().prefixAnnouncement();
        if (announcement != null && wasSent(Sent.BY_FLOOD, pending, ingress)) {
            rib.learn(announcement, pending.name(), ingress.id());
        }
    }

    @Override
    public void afterReceiveData(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        beforeSatisfyInterest(pending, data, ingress, context);
        if (wasSent(Sent.BY_ROUTE, pending, ingress) && needsAnnouncement(pending)) {
            sendWithAnnouncement(pending, data, ingress, context);
        } else {
            context.sendDataToAll(pending, data, ingress);
        }
    }

    private static boolean needsAnnouncement(PendingInterest pending) {
        boolean discovering = false;
        boolean remote = false;
        for (InRecord downstream : pending.inRecords()) {
            discovering |= !downstream.interest().headers().nonDiscovery();
            remote |= !downstream.face().isLocal();
        }
        return discovering && remote;
    }

    /** The Data goes without one if the control loop is too busy. */
    private void sendWithAnnouncement(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        context.expireIn(pending, HOLD);
        Cancellable timeout =
                context.schedule(PATIENCE, () -> release(pending, data, ingress, context));
        Consumer<Optional<PrefixAnnouncement>> resume =
                found -> {
                    timeout.cancel();
                    release(
                            pending,
                            found.map(it -> attach(it, data)).orElse(data),
                            ingress,
                            context);
                };
        if (!rib.findAnnouncement(
                pending.name(), found -> context.execute(() -> resume.accept(found)))) {
            resume.accept(Optional.empty());
        }
    }

    private static Data attach(PrefixAnnouncement announcement, Data data) {
        return data.withHeaders(data.headers().withPrefixAnnouncement(announcement.data()));
    }

    private static void release(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        context.sendDataToAll(pending, data, ingress);
        // An Interest that came meanwhile went upstream, and the Data for it is still to come.
        if (pending.isSatisfied()) {
            context.expireIn(pending, Duration.ZERO);
        }
    }

    @Override
    public void afterReceiveNack(
            PendingInterest pending, Nack nack, Face ingress, StrategyContext context) {
        // An announced route to a local face is an application's own, not one that was learnt.
        if (nack.reason() == NackReason.NO_ROUTE
                && !ingress.isLocal()
                && wasSent(Sent.BY_ROUTE, pending, ingress)) {
            rib.forget(pending.name(), ingress.id());
        }
        // Duplicate Nacks alone are no news: every flood over a cycle draws them.
        for (OutRecord upstream : pending.outRecords()) {
            if (upstream.nack() == NackReason.NO_ROUTE) {
                Nacks.passDownWhenAllRefused(pending, context);
                return;
            }
        }
    }
}
