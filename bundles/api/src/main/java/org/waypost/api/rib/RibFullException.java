package org.waypost.api.rib;

/** A change would take the RIB past its limit. Nothing was changed. */
public final class RibFullException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The limit is one of memory, as {@code cause} explains. */
    public RibFullException(String cause) {
        super("the RIB is full: " + cause, null, false, false);
    }

    public RibFullException(int limit) {
        super("the RIB is full: it holds at most " + limit + " routes", null, false, false);
    }
}
