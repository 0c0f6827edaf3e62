package org.waypost.api.rib;

/** A change would take the RIB past its limit. Nothing was changed. */
public final class RibFullException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RibFullException(int limit) {
        super("the RIB is full: it holds at most " + limit + " routes", null, false, false);
    }
}
