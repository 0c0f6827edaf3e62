package org.waypost.api.sync;

import java.util.List;
import java.util.function.Consumer;

/** A way to synchronise. Publish it as a service to install it. For the control loop. */
public interface SyncProtocol {
    /** As in {@code sync-protocol}: such as {@code psync}, {@code chronosync} or {@code svs}. */
    String name();

    /**
     * True if each member passes state on to its neighbours, so that the prefix may be under {@code
     * /localhop}. False if the protocol's Interests must themselves reach every member.
     */
    boolean isHopByHop();

    /**
     * Joins a group on a face of its own, with a route of origin {@code app} for the prefix. The
     * caller chooses the multicast strategy for the prefix and adds routes to its neighbours.
     *
     * @param listener gets numbers above those known, for any name, also one that this member
     *     publishes; never from within a call to the session
     */
    SyncSession start(SyncOptions options, Consumer<List<SyncUpdate>> listener);
}
