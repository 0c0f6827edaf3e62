package org.waypost.itests;

/** How a process ended. */
public record Result(int status, String out, String err) {
    /** Its standard output; fails the test unless the status was 0. */
    public String succeeded() {
        if (status != 0) {
            throw new AssertionError("expected exit status 0: " + this);
        }
        return out;
    }
}
