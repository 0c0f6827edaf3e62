package org.waypost.api.face;

import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A face could not be created or changed. The message is for the operator. */
public final class FaceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What went wrong, with the status code that {@code faces/create} or {@code update} gives. */
    public enum Kind {
        /** 400: the URI is not valid or not canonical. */
        BAD_URI,
        /** 404: there is no such face. */
        NOT_FOUND,
        /**
         * 406 on creation, 409 on a change: no transport, or a setting that the face cannot have.
         */
        UNSUPPORTED,
        /** 409: see {@link FaceException#existing()}. */
        EXISTS,
        /** 504: no connection, no channel, or a host name that does not resolve. */
        UNREACHABLE
    }

    private final Kind kind;
    private final transient @Nullable Face existing;

    public FaceException(Kind kind, String message) {
        this(kind, message, null);
    }

    private FaceException(Kind kind, String message, @Nullable Face existing) {
        super(message, null, false, false);
        this.kind = kind;
        this.existing = existing;
    }

    public static FaceException exists(Face face) {
        return new FaceException(
                Kind.EXISTS, "face " + face.id() + " to " + face.remoteUri() + " exists", face);
    }

    /** The failure of a future, unwrapped; one of another type counts as unreachable. */
    public static FaceException of(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null
                        ? failure.getCause()
                        : failure;
        return cause instanceof FaceException known
                ? known
                : new FaceException(Kind.UNREACHABLE, String.valueOf(cause));
    }

    public Kind kind() {
        return kind;
    }

    public Optional<Face> existing() {
        return Optional.ofNullable(existing);
    }
}
