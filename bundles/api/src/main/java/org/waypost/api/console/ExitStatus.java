package org.waypost.api.console;

/** How a command failed. The codes up to 7 are those of {@code nfdc}. */
public enum ExitStatus {
    FAILED(1),
    USAGE(2),
    NO_FACE(3),
    /** A face URI has an unknown scheme, or a host that does not resolve. */
    BAD_ADDRESS(4),
    AMBIGUOUS(5),
    NO_ROUTE(6),
    NO_STRATEGY(7),
    INTERRUPTED(130);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
