package org.waypost.routing.nlsr;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.client.Alarm;

/** Keeps a face open to one URI, and makes it again whenever it closes. */
final class Dialer {
    private static final Logger LOG = LoggerFactory.getLogger(Dialer.class);

    private final EventLoop loop;
    private final FaceTable faces;
    private final Timing timing;
    private final FaceUri uri;
    private final Runnable onChange;
    private final Alarm retry;
    private @Nullable Face face;
    private Cancellable liveness = () -> {};
    private boolean madeHere;
    private boolean dialling;
    private boolean closed;
    private int failures;
    private String problem = "";

    /** {@code onChange} runs when the face is another one, or has gone down or up. */
    Dialer(EventLoop loop, FaceTable faces, Timing timing, FaceUri uri, Runnable onChange) {
        this.loop = loop;
        this.faces = faces;
        this.timing = timing;
        this.uri = uri;
        this.onChange = onChange;
        this.retry = new Alarm(loop, this::dial);
    }

    Optional<Face> face() {
        return Optional.ofNullable(face);
    }

    /** Why there is no face. */
    String problem() {
        return problem;
    }

    /** With a face already, it changes to another only if the host's address has changed. */
    void dial() {
        if (dialling || closed) {
            return;
        }
        dialling = true;
        retry.cancel();
        Futures.then(faces.canonize(uri), loop, this::connect, this::failed);
    }

    void onEvent(FaceEvent event) {
        if (face == null || event.face().id() != face.id()) {
            return;
        }
        if (event.kind() == FaceEvent.Kind.DESTROYED) {
            face = null;
            problem = "its face has closed";
            // Never at once: a peer may accept each connection only to close it.
            retry.in(timing.afterFailures(1));
        }
        if (event.kind() != FaceEvent.Kind.CREATED) {
            onChange.run();
        }
    }

    /** Turns the face's liveness on or off, as the timers now say. */
    void reviewLiveness() {
        Cancellable former = liveness;
        liveness =
                face != null && timing.watchesLinks() ? faces.watchLiveness(face.id()) : () -> {};
        former.cancel();
    }

    /** Leaves the face open, for a successor. */
    void stopWatching() {
        liveness.cancel();
    }

    /** Closes the face too, unless somebody else made it. */
    void hangUp() {
        closed = true;
        retry.cancel();
        release();
    }

    private void connect(FaceUri canonical) {
        if (closed || (face != null && face.remoteUri().equals(canonical))) {
            dialling = false;
            return;
        }
        FaceRequest request =
                new FaceRequest(canonical, Optional.empty(), faces.defaults(Persistency.PERMANENT));
        // Some transports only accept faces, and an operator may have made one with other settings.
        faces.list().stream()
                .filter(open -> open.remoteUri().equals(canonical))
                .findFirst()
                .ifPresentOrElse(
                        this::adopt,
                        () ->
                                Futures.then(
                                        faces.connect(request),
                                        loop,
                                        made -> use(made, true),
                                        this::failed));
    }

    private void adopt(Face existing) {
        boolean onDemand = existing.settings().persistency() == Persistency.ON_DEMAND;
        boolean upgrade =
                onDemand && existing.allowedPersistencies().contains(Persistency.PERMANENT);
        try {
            if (upgrade) {
                faces.update(
                        existing.id(), existing.settings().withPersistency(Persistency.PERMANENT));
            }
            use(existing, upgrade);
        } catch (FaceException e) {
            failed(e);
        }
    }

    private void use(Face next, boolean ours) {
        if (next.isClosed()) {
            failed(new FaceException(FaceException.Kind.UNREACHABLE, "its face has closed"));
            return;
        }
        release();
        face = next;
        madeHere = ours;
        dialling = false;
        failures = 0;
        problem = "";
        if (closed) {
            release();
        } else {
            reviewLiveness();
            onChange.run();
        }
    }

    private void failed(Throwable failure) {
        FaceException cause = FaceException.of(failure);
        if (cause.existing().isPresent()) {
            adopt(cause.existing().get());
            return;
        }
        dialling = false;
        if (closed || face != null) {
            return;
        }
        String message = String.valueOf(cause.getMessage());
        if (!message.equals(problem)) {
            LOG.warn("No face to {} yet: {}. It is tried again.", uri, message);
        }
        problem = message;
        retry.in(timing.afterFailures(++failures));
    }

    private void release() {
        stopWatching();
        if (face != null && madeHere) {
            faces.close(face.id(), "no longer an NLSR neighbour");
        }
        face = null;
    }
}
