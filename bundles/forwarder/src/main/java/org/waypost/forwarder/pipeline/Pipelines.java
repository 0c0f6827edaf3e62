package org.waypost.forwarder.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.LinkType;
import org.waypost.forwarder.cache.Cache;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.DeadNonceList;
import org.waypost.forwarder.table.TimerWheel;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;

/**
 * The incoming pipelines of one forwarding thread. Each packet runs to completion, with no lock.
 */
final class Pipelines {
    private final Shard shard;
    private final EventLoop loop;
    private final Pit pit;
    private final Cache cache;
    private final Egress egress;
    private final TimerWheel timers;
    private final RandomGenerator nonces;
    private final DeadNonceList deadNonces = new DeadNonceList();
    private final List<PitEntry> matches = new ArrayList<>();
    ForwardingSettings settings = ForwardingSettings.DEFAULT;
    long satisfied;
    long unsatisfied;

    Pipelines(Shard shard, RandomGenerator nonces) {
        this.shard = shard;
        this.loop = shard.loop();
        this.pit = shard.pit();
        this.cache = shard.cache();
        this.egress = shard.egress();
        this.timers = shard.timers();
        this.nonces = nonces;
    }

    /**
     * Returns whether a cache answered.
     *
     * @param foreign the earliest match in any cache, if that is another shard's
     */
    boolean onIncomingInterest(Interest received, RouterFace ingress, @Nullable Data foreign) {
        if (received.hopLimit() == 0) {
            ingress.countDrop(DropReason.HOP_LIMIT);
            return false;
        }
        if (!Scope.mayCross(received.name(), ingress)) {
            ingress.countDrop(DropReason.SCOPE_VIOLATION);
            return false;
        }
        long now = loop.nanoTime();
        Interest interest = afterThisHop(received);
        PitEntry entry = pit.find(interest);
        StrategyHost strategy =
                entry != null ? shard.strategyOf(entry) : shard.strategyFor(interest.name());
        if (deadNonces.contains(interest.name(), interest.nonce(), now)
                || (entry != null && entry.isLoop(interest.nonce(), ingress))) {
            ingress.countDrop(DropReason.LOOP);
            strategy.onInterestLoop(interest, ingress);
            return false;
        }
        Data cached =
                entry == null || entry.firstDownstream == null
                        ? findCached(interest, foreign, now)
                        : null;
        if (cached != null) {
            onContentStoreHit(new PitEntry(interest, ingress, strategy), cached);
        } else if (pit.hasRoomFor(interest, ingress)) {
            onContentStoreMiss(
                    entry != null ? entry : newEntry(interest, ingress, strategy),
                    interest,
                    ingress,
                    now);
        } else {
            ingress.countDrop(DropReason.PIT_FULL);
            egress.sendNack(interest, ingress, NackReason.CONGESTION);
        }
        return cached != null;
    }

    private @Nullable Data findCached(Interest interest, @Nullable Data foreign, long now) {
        if (foreign == null) {
            return cache.find(interest, now);
        }
        cache.countForeignHit();
        return foreign;
    }

    private Interest afterThisHop(Interest received) {
        Interest interest = received.hasNonce() ? received : received.withNonce(nonces.nextInt());
        if (interest.hopLimit() != Interest.NO_HOP_LIMIT) {
            interest = interest.withHopLimit(interest.hopLimit() - 1);
        } else if (settings.defaultHopLimit() != 0) {
            interest = interest.withHopLimit(settings.defaultHopLimit());
        }
        if (!interest.forwardingHint().isEmpty()
                && settings.hasReachedRegion(interest.forwardingHint())) {
            interest = interest.withoutForwardingHint();
        }
        return interest;
    }

    private PitEntry newEntry(Interest interest, RouterFace ingress, StrategyHost strategy) {
        PitEntry entry = new PitEntry(interest, ingress, strategy);
        pit.add(entry);
        return entry;
    }

    /** The entry exists for this one trigger, and never enters the PIT. */
    private void onContentStoreHit(PitEntry entry, Data data) {
        entry.satisfied = true;
        satisfied++;
        shard.strategyOf(entry).afterContentStoreHit(entry, data);
        entry.live = false;
    }

    private void onContentStoreMiss(
            PitEntry entry, Interest interest, RouterFace ingress, long now) {
        timers.arm(entry, entry.recordArrival(interest, ingress, now));
        entry.fate = PitEntry.Fate.UNDECIDED;
        long chosenFaceId = interest.headers().nextHopFaceId();
        if (chosenFaceId == 0) {
            shard.strategyOf(entry).afterReceiveInterest(entry);
            settle(entry, false);
            return;
        }
        RouterFace chosen = shard.faces().get(chosenFaceId);
        if (chosen == null) {
            ingress.countDrop(DropReason.NO_ROUTE);
        } else {
            egress.sendInterest(entry, chosen, interest, now);
        }
    }

    /**
     * @param served who has the Data from wide entries already; null if it matched none
     */
    void onIncomingData(Data data, RouterFace ingress, @Nullable Set<Recipient> served) {
        if (!Scope.mayCross(data.name(), ingress)) {
            ingress.countDrop(DropReason.SCOPE_VIOLATION);
            return;
        }
        long now = loop.nanoTime();
        matches.clear();
        pit.match(data, matches);
        if (matches.isEmpty() && served == null) {
            onUnsolicitedData(data, ingress, now);
            return;
        }
        cache.admit(data, false, now);
        if (matches.size() == 1 && served == null) {
            satisfyOne(matches.get(0), data, ingress, now);
        } else {
            satisfySeveral(data, ingress, served != null ? served : new HashSet<>(), now);
        }
        matches.clear();
    }

    /**
     * Satisfies the wide entries with Data of another shard. Returns who got it, or null if it
     * matched none.
     */
    @Nullable Set<Recipient> onPassingData(Data data, RouterFace ingress) {
        matches.clear();
        if (Scope.mayCross(data.name(), ingress)) {
            pit.match(data, matches);
        }
        if (matches.isEmpty()) {
            return null;
        }
        long now = loop.nanoTime();
        Set<Recipient> served = new HashSet<>();
        if (matches.size() == 1) {
            for (Downstream in = matches.get(0).firstDownstream; in != null; in = in.next) {
                if (Egress.awaitsData(in, ingress, now)) {
                    served.add(Recipient.of(in));
                }
            }
            satisfyOne(matches.get(0), data, ingress, now);
        } else {
            satisfySeveral(data, ingress, served, now);
        }
        matches.clear();
        return served;
    }

    private void onUnsolicitedData(Data data, RouterFace ingress, long now) {
        if (settings.unsolicited().admitsFrom(ingress)) {
            cache.admit(data, true, now);
        } else {
            ingress.countDrop(DropReason.UNSOLICITED_DATA);
        }
    }

    private void satisfyOne(PitEntry entry, Data data, RouterFace ingress, long now) {
        beginSatisfying(entry, ingress);
        shard.strategyOf(entry).afterReceiveData(entry, data, ingress);
        finishSatisfying(entry, data, ingress, now);
    }

    private void satisfySeveral(Data data, RouterFace ingress, Set<Recipient> served, long now) {
        for (PitEntry entry : matches) {
            beginSatisfying(entry, ingress);
            shard.strategyOf(entry).beforeSatisfyInterest(entry, data, ingress);
            for (Downstream in = entry.firstDownstream; in != null; in = in.next) {
                if (Egress.awaitsData(in, ingress, now) && served.add(Recipient.of(in))) {
                    egress.sendData(data, ingress.id(), in.face, in.interest);
                }
            }
            entry.removeAllDownstreams();
            finishSatisfying(entry, data, ingress, now);
        }
    }

    private static void beginSatisfying(PitEntry entry, RouterFace ingress) {
        entry.fate = PitEntry.Fate.UNDECIDED;
        entry.dataFaceId = ingress.id();
    }

    private void finishSatisfying(PitEntry entry, Data data, RouterFace ingress, long now) {
        satisfied += entry.satisfied ? 0 : 1;
        entry.satisfied = true;
        entry.satisfiedBriefly =
                entry.interest.mustBeFresh()
                        && data.freshnessMillis() < DeadNonceList.LIFETIME_MILLIS;
        if (entry.fate == PitEntry.Fate.KEEP) {
            rememberNonces(entry, now);
            entry.removeUpstream(ingress);
        } else {
            erase(entry);
        }
    }

    void onIncomingNack(Nack nack, RouterFace ingress) {
        PitEntry entry =
                ingress.linkType() == LinkType.POINT_TO_POINT ? pit.find(nack.interest()) : null;
        Upstream asked = entry == null ? null : entry.outRecord(ingress);
        if (entry == null || asked == null || asked.nonce != nack.interest().nonce()) {
            ingress.countDrop(DropReason.UNEXPECTED_NACK);
            return;
        }
        asked.nack = nack.reason();
        entry.fate = PitEntry.Fate.UNDECIDED;
        shard.strategyOf(entry).afterReceiveNack(entry, nack, ingress);
        settle(entry, !entry.hasPendingUpstream());
    }

    void onDroppedInterest(Interest interest, RouterFace egress) {
        PitEntry entry = pit.find(interest);
        if (entry != null) {
            shard.strategyOf(entry).onDroppedInterest(entry, egress);
        }
    }

    void onExpiry(PitEntry entry) {
        if (!entry.satisfied && entry.fate != PitEntry.Fate.ERASE) {
            shard.strategyOf(entry).beforeExpire(entry);
        }
        erase(entry);
    }

    private void settle(PitEntry entry, boolean eraseByDefault) {
        if (entry.fate == PitEntry.Fate.ERASE
                || (eraseByDefault && entry.fate == PitEntry.Fate.UNDECIDED)) {
            erase(entry);
        }
    }

    void erase(PitEntry entry) {
        unsatisfied += entry.satisfied ? 0 : 1;
        rememberNonces(entry, loop.nanoTime());
        entry.live = false;
        entry.disarm();
        entry.removeAllDownstreams();
        pit.remove(entry);
    }

    private void rememberNonces(PitEntry entry, long now) {
        if (!entry.satisfied || entry.satisfiedBriefly) {
            for (Upstream out = entry.firstUpstream; out != null; out = out.next) {
                deadNonces.add(entry.name(), out.nonce, now);
            }
        }
    }
}
