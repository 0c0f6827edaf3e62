package org.waypost.api.face;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/**
 * The router's faces. A service. Any thread may call it; its futures complete on the control loop,
 * and fail with {@link FaceException}.
 */
@ProviderType
public interface FaceTable {
    Optional<Face> find(long id);

    /** The open faces, by id. */
    List<Face> list();

    /** The channels of all transports. */
    CompletableFuture<List<FaceUri>> channels();

    /** Has the scheme's transport resolve a host name and fill in defaults. */
    CompletableFuture<FaceUri> canonize(FaceUri uri);

    /** Has the scheme's transport open a face to a canonical URI. */
    CompletableFuture<Face> connect(FaceRequest request);

    /** The settings that a new face gets unless its creator says otherwise, as configured. */
    FaceSettings defaults(Persistency persistency);

    /**
     * Changes all of a face's settings or none.
     *
     * @throws FaceException if there is no such face or it cannot have these settings
     */
    void update(long id, FaceSettings settings);

    /**
     * Keeps {@link FaceSettings#liveness liveness} on for a face until cancelled, whatever its
     * settings say. Does nothing for a face that is gone or not point-to-point.
     */
    Cancellable watchLiveness(long id);

    /** Closes a face, if there is one with this id. The three reserved faces stay. */
    void close(long id, String reason);

    /**
     * Reports events on the control loop, in order. A closed face's FIB next hops are gone by then.
     */
    Cancellable onEvent(Consumer<FaceEvent> listener);

    /**
     * Shows a tap the packets of all faces, from the next batch on, until the batch in which it is
     * cancelled or throws.
     */
    Cancellable tap(PacketTap tap);

    /**
     * Offers a plugin the packets on one face that fail to decode, for protocols that stray from
     * the packet format. Up to 1024 of a face wait for the control loop; more count as malformed.
     *
     * @param receiver called on the control loop with each such packet, without its link headers;
     *     returns false to leave it to other claims, or to be counted as malformed
     * @throws FaceException if there is no such face
     */
    FrameClaim claimUndecodable(long id, Predicate<byte[]> receiver);

    /**
     * Adds a face. For transports and for applications inside the router.
     *
     * @param loop from {@link org.waypost.api.RouterRuntime#forwarding()}; link and port are used
     *     there
     */
    FacePort open(FaceSpec spec, Link link, EventLoop loop);

    /**
     * Counts input that belongs to no face, in the router's totals. Call it on the forwarding loop.
     */
    default void countDrop(DropReason reason) {}

    /** The open faces of a transport, including those that its predecessor left. */
    List<FacePort> portsOf(String transport);
}
