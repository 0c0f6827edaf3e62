package org.waypost.client;

import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;

/** An Interest, a command or a segmented object got no usable answer. */
public final class FetchException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What went wrong. */
    public enum Kind {
        TIMEOUT,
        /** See {@link FetchException#nackReason()}. */
        NACK,
        /** The face has closed. */
        CLOSED,
        /** Too many Interests are pending, or a packet or an object is too large. */
        OVER_LIMIT,
        /** The answer is malformed, or its validator refused it. */
        INVALID
    }

    private final Kind kind;
    private final NackReason nackReason;

    public FetchException(Kind kind, String message) {
        this(kind, message, NackReason.NONE);
    }

    private FetchException(Kind kind, String message, NackReason nackReason) {
        super(message, null, false, false);
        this.kind = kind;
        this.nackReason = nackReason;
    }

    static FetchException of(Nack nack) {
        return new FetchException(
                Kind.NACK, "Nack " + nack.reason() + " for " + nack.name(), nack.reason());
    }

    /** The failure of a future, unwrapped; one of another type counts as invalid. */
    public static FetchException of(Throwable failure) {
        Throwable cause = failure;
        while (cause instanceof CompletionException && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause instanceof FetchException known
                ? known
                : new FetchException(
                        Kind.INVALID,
                        Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
    }

    public Kind kind() {
        return kind;
    }

    /** {@link NackReason#NONE} for other kinds of failure. */
    public NackReason nackReason() {
        return nackReason;
    }
}
