package org.waypost.api.sync;

import java.util.Map;
import org.waypost.packet.Name;

/** Membership of a sync group. For the control loop. After {@link #stop}, calls change nothing. */
public interface SyncSession {
    /** Announces a name's number, unless one as high is known. Numbers start at 1. */
    void publish(Name prefix, long number);

    /** Says that a route to a neighbour was added or works again, so state should be compared. */
    void neighbourAppeared(long faceId);

    /** A copy of all that is known, from which another session can go on. */
    Map<Name, Long> state();

    /** Leaves the group and closes the session's face. */
    void stop();
}
