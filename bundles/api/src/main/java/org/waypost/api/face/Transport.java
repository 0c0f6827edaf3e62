package org.waypost.api.face;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * A kind of face. Publish it as a service to install it. The core calls it on the control loop; its
 * futures may complete on any thread, and fail with {@link FaceException}.
 *
 * <p>When it is withdrawn its faces stay open for a grace period, in which a successor of the same
 * name takes them over through {@link FaceTable#portsOf}. Otherwise they close.
 */
public interface Transport {
    /** Such as {@code udp}. */
    String name();

    /** The URI schemes that it dials, such as {@code udp}, {@code udp4} and {@code udp6}. */
    Set<String> schemes();

    /** The local URI of each channel. */
    List<FaceUri> channels();

    /** Resolves a host name and fills in defaults, without blocking the caller. */
    default CompletableFuture<FaceUri> canonize(FaceUri uri) {
        return CompletableFuture.completedFuture(uri);
    }

    /** Opens a face to a canonical URI of one of its schemes. */
    default CompletableFuture<Face> connect(FaceRequest request) {
        return CompletableFuture.failedFuture(
                new FaceException(FaceException.Kind.UNSUPPORTED, name() + " only accepts faces"));
    }
}
