package org.waypost.api.face;

/** What ends a face. Declared in the order of the management protocol's codes. */
public enum Persistency {
    /** Closes on an error. */
    PERSISTENT,
    /** Closes on an error, or when idle. */
    ON_DEMAND,
    /** Goes down on an error, and comes back. */
    PERMANENT
}
