package org.waypost.api.strategy;

import org.waypost.api.face.Face;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;

/**
 * Decides where Interests go. One without parameters or state is published as a service itself and
 * serves all prefixes and threads; any other through a {@link StrategyFactory}. Either needs a
 * {@link StrategyName}.
 *
 * <p>An exception from a trigger costs at most that packet, and a strategy that keeps failing is
 * set aside.
 */
public interface Strategy {
    /**
     * An Interest has passed the scope and loop checks, and the cache has no answer. Its in-record
     * exists. If the strategy does nothing, it stays pending until it expires.
     */
    void afterReceiveInterest(PendingInterest pending, StrategyContext context);

    /** The cache has an answer. The entry leaves the PIT when this returns. */
    default void afterContentStoreHit(PendingInterest pending, Data data, StrategyContext context) {
        context.sendData(pending, data, pending.ingress());
    }

    /**
     * Data satisfies this entry. The upstream's out-record, if any, is still there. When the Data
     * matches several entries only this trigger is called, and the core sends the Data.
     */
    default void beforeSatisfyInterest(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {}

    /**
     * Data matches this entry and no other. The entry leaves the PIT when this returns, unless
     * {@link StrategyContext#expireIn} keeps it.
     */
    default void afterReceiveData(
            PendingInterest pending, Data data, Face ingress, StrategyContext context) {
        beforeSatisfyInterest(pending, data, ingress, context);
        context.sendDataToAll(pending, data, ingress);
    }

    /**
     * An upstream has refused its latest Interest, and its out-record says so. If no upstream is
     * pending when this returns, the entry leaves the PIT. By default, once all upstreams have
     * refused, the downstreams get the mildest reason.
     */
    default void afterReceiveNack(
            PendingInterest pending, Nack nack, Face ingress, StrategyContext context) {
        Nacks.passDownWhenAllRefused(pending, context);
    }

    /** An Interest with a known nonce has come back. By default it gets a Duplicate Nack. */
    default void onInterestLoop(Interest interest, Face ingress, StrategyContext context) {
        context.sendNack(interest, ingress, NackReason.DUPLICATE);
    }

    /** Link reliability has given up on an Interest sent to this face. */
    default void onDroppedInterest(PendingInterest pending, Face egress, StrategyContext context) {}

    /** The FIB entry that applies to this pending Interest's name has gained a next hop. */
    default void afterNewNextHop(
            PendingInterest pending, NextHop nextHop, StrategyContext context) {}

    /** The entry's time is up and no Data has come. It leaves the PIT when this returns. */
    default void beforeExpire(PendingInterest pending, StrategyContext context) {}
}
