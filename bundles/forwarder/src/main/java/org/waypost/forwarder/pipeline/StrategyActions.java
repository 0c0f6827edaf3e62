package org.waypost.forwarder.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.LinkType;
import org.waypost.api.strategy.Measurements;
import org.waypost.api.strategy.OutRecord;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.MeasurementTable;
import org.waypost.forwarder.table.Times;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;

/** The context of one strategy instance. It trusts none of its arguments. */
final class StrategyActions implements StrategyContext {
    private final Shard shard;
    private final EventLoop loop;
    private final Name prefix;
    private final MeasurementTable measurements;
    private final StrategyTimers timers;

    StrategyActions(Shard shard, Name prefix, Consumer<Throwable> onFailure) {
        this.shard = shard;
        this.loop = shard.loop();
        this.prefix = prefix;
        this.measurements = new MeasurementTable(loop, shard.timers());
        this.timers = new StrategyTimers(loop, shard.timers(), onFailure);
    }

    int measurementCount() {
        return measurements.size();
    }

    void retire() {
        timers.retire();
        measurements.clear();
    }

    @Override
    public Name prefix() {
        return prefix;
    }

    @Override
    public long nanoTime() {
        return loop.nanoTime();
    }

    @Override
    public RandomGenerator random() {
        return shard.random();
    }

    @Override
    public Measurements measurements() {
        return measurements;
    }

    @Override
    public List<Face> faces() {
        return shard.faces().list();
    }

    @Override
    public @Nullable Face face(long id) {
        return shard.faces().get(id);
    }

    @Override
    public FibEntry lookUpFib(PendingInterest pending) {
        return shard.routeFor(pending.interest());
    }

    @Override
    public boolean isUsable(PendingInterest pending, Face egress) {
        PitEntry entry = (PitEntry) pending;
        return egress.isUp()
                && (egress != entry.ingress || egress.linkType() == LinkType.AD_HOC)
                && Scope.mayForward(entry.name(), entry.ingress, (RouterFace) egress);
    }

    @Override
    public List<NextHop> usableNextHops(PendingInterest pending) {
        List<NextHop> all = lookUpFib(pending).nextHops();
        for (int i = 0; i < all.size(); i++) {
            if (!isUsable(pending, all.get(i).face())) {
                List<NextHop> usable = new ArrayList<>(all);
                usable.removeIf(hop -> !isUsable(pending, hop.face()));
                return usable;
            }
        }
        return all;
    }

    @Override
    public @Nullable OutRecord forward(PendingInterest pending, Face egress, Interest interest) {
        PitEntry entry = (PitEntry) pending;
        if (!interest.name().equals(entry.name())) {
            throw new IllegalArgumentException("the Interest is not this PIT entry's");
        }
        return entry.live
                ? shard.egress().sendInterest(entry, (RouterFace) egress, interest, nanoTime())
                : null;
    }

    @Override
    public void sendData(PendingInterest pending, Data data, Face egress) {
        PitEntry entry = (PitEntry) pending;
        if (entry.live) {
            Downstream waiting = entry.removeDownstream(egress);
            Interest latest = egress == entry.ingress ? entry.interest : null;
            shard.egress()
                    .sendData(
                            data,
                            entry.dataFaceId,
                            (RouterFace) egress,
                            waiting != null ? waiting.interest : latest);
        }
    }

    @Override
    public void sendDataToAll(PendingInterest pending, Data data, Face ingress) {
        long now = nanoTime();
        for (Downstream in = ((PitEntry) pending).firstDownstream; in != null; in = in.next) {
            if (Egress.awaitsData(in, ingress, now)) {
                sendData(pending, data, in.face);
            }
        }
    }

    @Override
    public void sendNack(PendingInterest pending, Face downstream, NackReason reason) {
        Downstream waiting = ((PitEntry) pending).removeDownstream(downstream);
        if (waiting != null) {
            shard.egress().sendNack(waiting.interest, waiting.face, reason);
        }
    }

    @Override
    public void sendNack(Interest interest, Face downstream, NackReason reason) {
        shard.egress().sendNack(interest, (RouterFace) downstream, reason);
    }

    @Override
    public void reject(PendingInterest pending, NackReason reason) {
        PitEntry entry = (PitEntry) pending;
        if (!entry.live) {
            return;
        }
        entry.ingress.countDrop(DropReason.NO_ROUTE);
        sendNack(entry, entry.ingress, reason);
        if (entry.firstDownstream == null && !entry.hasPendingUpstream()) {
            expireIn(entry, Duration.ZERO);
        }
    }

    @Override
    public void expireIn(PendingInterest pending, Duration delay) {
        PitEntry entry = (PitEntry) pending;
        if (entry.live && entry.inPit) {
            long deadline = Times.after(nanoTime(), delay);
            entry.fate = deadline > nanoTime() ? PitEntry.Fate.KEEP : PitEntry.Fate.ERASE;
            // Armed in either case, as a strategy's own timer is not followed by a look at the
            // fate.
            shard.timers().arm(entry, deadline);
        }
    }

    @Override
    public Cancellable schedule(Duration delay, Runnable task) {
        return timers.schedule(delay, task);
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(() -> timers.run(task));
    }
}
