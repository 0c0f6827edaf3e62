package org.waypost.client;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;

/**
 * Keeps permanent faces open. It takes over one that exists, and otherwise dials until it succeeds:
 * after half a second at first, and every 10 s at last. For the control loop.
 */
public final class FaceKeeper implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FaceKeeper.class);
    private static final Duration FIRST_RETRY = Duration.ofMillis(500);
    private static final Duration LAST_RETRY = Duration.ofSeconds(10);

    private final FaceTable faces;
    private final EventLoop loop;
    private final LogLimiter log;
    private final Alarm changed;
    private final Cancellable events;
    private final Map<FaceOrder, Kept> kept = new LinkedHashMap<>();

    /** {@code onChange} runs, in a task of its own, after a face or a problem has come or gone. */
    public FaceKeeper(FaceTable faces, EventLoop loop, Runnable onChange) {
        this.faces = faces;
        this.loop = loop;
        this.log = new LogLimiter(loop, LOG);
        this.changed = new Alarm(loop, onChange);
        this.events = faces.onEvent(event -> kept.values().forEach(each -> each.onEvent(event)));
    }

    /** Makes these the wanted faces, and resolves their host names anew. It closes no face. */
    public void keep(Collection<FaceOrder> orders) {
        Set<FaceOrder> wanted = new LinkedHashSet<>(orders);
        releaseIf(order -> !wanted.contains(order));
        wanted.forEach(this::keepAlso);
    }

    /** Wants one more face, and leaves the others as they are. */
    public void keepAlso(FaceOrder order) {
        kept.computeIfAbsent(order, Kept::new).attempt();
        changed.within(Duration.ZERO);
    }

    /** Wants these faces no longer, and leaves them open. */
    public void releaseIf(Predicate<FaceOrder> unwanted) {
        for (Kept each : List.copyOf(kept.values())) {
            if (unwanted.test(each.order)) {
                each.retry.cancel();
                kept.remove(each.order);
            }
        }
        changed.within(Duration.ZERO);
    }

    public Optional<Face> faceOf(FaceOrder order) {
        return Optional.ofNullable(kept.get(order))
                .map(each -> each.face)
                .filter(face -> !face.isClosed());
    }

    /** Why the last attempt failed, if it did. */
    public Optional<String> problemOf(FaceOrder order) {
        return Optional.ofNullable(kept.get(order)).map(each -> each.problem);
    }

    /** The wanted faces that are open. */
    public List<Face> open() {
        return kept.keySet().stream().flatMap(order -> faceOf(order).stream()).distinct().toList();
    }

    /** Whether each face is open or has failed to. */
    public boolean isSettled() {
        return kept.values().stream().allMatch(each -> each.face != null || each.problem != null);
    }

    /** Stops dialling, and leaves the faces open. */
    @Override
    public void close() {
        keep(List.of());
        changed.cancel();
        events.cancel();
    }

    private final class Kept {
        private final FaceOrder order;
        private final Alarm retry = new Alarm(loop, this::attempt);
        private Duration nextDelay = FIRST_RETRY;
        private @Nullable Face face;
        private @Nullable FaceUri canonical;
        private @Nullable String problem;
        private boolean busy;

        Kept(FaceOrder order) {
            this.order = order;
        }

        void onEvent(FaceEvent event) {
            if (face != null && event.face().id() == face.id()) {
                changed.within(Duration.ZERO);
                if (event.kind() == FaceEvent.Kind.DESTROYED) {
                    face = null;
                    retry.within(FIRST_RETRY);
                }
            } else if (face == null
                    && event.kind() == FaceEvent.Kind.CREATED
                    && event.face().remoteUri().equals(canonical)) {
                retry.within(Duration.ZERO);
            }
        }

        void attempt() {
            if (busy) {
                return;
            }
            busy = true;
            retry.cancel();
            faces.canonize(order.remote())
                    .thenComposeAsync(this::findOrDial, loop)
                    .whenCompleteAsync(this::finish, loop);
        }

        private boolean isWanted() {
            return kept.get(order) == this;
        }

        private CompletableFuture<Face> findOrDial(FaceUri uri) {
            canonical = uri;
            if (!isWanted()) {
                return new CompletableFuture<>();
            }
            FaceSettings settings = order.applyTo(faces.defaults(Persistency.PERMANENT));
            return faces.list().stream()
                    .filter(each -> order.isMetBy(each, uri))
                    .findFirst()
                    .map(CompletableFuture::completedFuture)
                    .orElseGet(() -> faces.connect(new FaceRequest(uri, order.local(), settings)));
        }

        private void finish(@Nullable Face found, @Nullable Throwable failure) {
            busy = false;
            if (!isWanted()) {
                return;
            }
            try {
                if (failure == null) {
                    adopt(requireNonNull(found));
                } else {
                    FaceException refusal = FaceException.of(failure);
                    adopt(refusal.existing().orElseThrow(() -> refusal));
                }
            } catch (FaceException e) {
                fail(String.valueOf(e.getMessage()));
            }
            changed.within(Duration.ZERO);
        }

        private void adopt(Face found) {
            FaceSettings settings = found.settings();
            if (order.binding() || settings.persistency() != Persistency.PERMANENT) {
                settings = order.applyTo(settings);
            }
            if (found.allowedPersistencies().contains(Persistency.PERMANENT)) {
                settings = settings.withPersistency(Persistency.PERMANENT);
            }
            faces.update(found.id(), settings);
            face = found;
            problem = null;
            nextDelay = FIRST_RETRY;
        }

        private void fail(String cause) {
            if (!cause.equals(problem)) {
                log.warn("No face to " + order.remote() + " yet, trying on: " + cause);
            }
            problem = cause;
            retry.in(nextDelay);
            nextDelay = Collections.min(List.of(nextDelay.multipliedBy(2), LAST_RETRY));
        }
    }
}
