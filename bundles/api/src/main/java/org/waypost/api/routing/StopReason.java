package org.waypost.api.routing;

/** Why a routing protocol is stopped. */
public enum StopReason {
    /** By an operator. Its routes are flushed, and nothing is kept for a later start. */
    DISABLED,
    /** Its service has gone, perhaps for an upgrade. Its routes and memento wait for 10 s. */
    LEAVING,
    /** It has thrown. Its routes wait for 10 s, and no memento is kept. */
    FAILED
}
