package org.waypost.api.rib;

/** A change in the RIB. */
public record RouteEvent(Kind kind, Route route) {
    /** What happened to the route. */
    public enum Kind {
        ADDED,
        /** It replaced a route with the same key, and differs from it or has a new expiry. */
        UPDATED,
        /** By request, by expiry, or because its face closed. */
        REMOVED
    }
}
