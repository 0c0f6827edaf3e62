package org.waypost.api.table;

/** A strategy could not be chosen. The message is for the operator. */
public final class StrategyChoiceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What went wrong, with the status code that {@code strategy-choice/set} gives. */
    public enum Kind {
        /** 404: no such strategy, or none that new. */
        UNKNOWN_STRATEGY,
        /** 409: an older version, or parameters that the strategy refuses. */
        REFUSED,
        /** 414. */
        PREFIX_TOO_DEEP
    }

    private final Kind kind;

    public StrategyChoiceException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
