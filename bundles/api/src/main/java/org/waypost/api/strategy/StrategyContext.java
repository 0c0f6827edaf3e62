package org.waypost.api.strategy;

import java.time.Duration;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.Cancellable;
import org.waypost.api.face.Face;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;

/**
 * What a strategy can see and do. There is one per prefix and thread, the same in every trigger.
 * The core enforces scope and hop limit on every action, whatever the strategy asks.
 */
@ProviderType
public interface StrategyContext {
    /** The prefix that this strategy was chosen for. */
    Name prefix();

    /** Monotonic, and read once per batch of packets. */
    long nanoTime();

    RandomGenerator random();

    Measurements measurements();

    /** The open faces, by id. Not for every packet. */
    List<Face> faces();

    @Nullable Face face(long id);

    /** The longest match for the name, or for its forwarding hint; an empty root entry if none. */
    FibEntry lookUpFib(PendingInterest pending);

    /** Whether the face is up, within scope, and either not the ingress or ad hoc. */
    boolean isUsable(PendingInterest pending, Face egress);

    /** The usable next hops of {@link #lookUpFib}, cheapest first. */
    List<NextHop> usableNextHops(PendingInterest pending);

    /** Sends the latest Interest. Returns the upstream's record, or null if nothing was sent. */
    default @Nullable OutRecord forward(PendingInterest pending, NextHop nextHop) {
        return forward(pending, nextHop.face(), pending.interest());
    }

    /**
     * Sends an Interest of this entry, perhaps with another nonce. Of its link headers, only the
     * congestion mark and NonDiscovery travel on.
     *
     * @return the upstream's record, or null if nothing was sent
     */
    @Nullable OutRecord forward(PendingInterest pending, Face egress, Interest interest);

    /** Sends Data to one downstream, with its PIT token, and removes its in-record. */
    void sendData(PendingInterest pending, Data data, Face egress);

    /**
     * Sends Data to every downstream that still waits, except {@code ingress} unless it is ad hoc.
     */
    void sendDataToAll(PendingInterest pending, Data data, Face ingress);

    /** Removes a downstream's in-record, and tells it so if its face is point-to-point. */
    void sendNack(PendingInterest pending, Face downstream, NackReason reason);

    /** Sends back an Interest that has no in-record, if the face is point-to-point. */
    void sendNack(Interest interest, Face downstream, NackReason reason);

    /**
     * Nacks the latest Interest. The entry leaves the PIT unless another downstream or an upstream
     * is pending.
     */
    void reject(PendingInterest pending, NackReason reason);

    /**
     * Sets when the entry leaves the PIT, without a Nack; zero is as soon as the trigger returns.
     */
    void expireIn(PendingInterest pending, Duration delay);

    /** Runs a task on this thread, to the millisecond, unless the strategy is replaced first. */
    Cancellable schedule(Duration delay, Runnable task);

    /**
     * Runs a task on this thread, unless the strategy is replaced first. Any thread may call this.
     */
    void execute(Runnable task);
}
