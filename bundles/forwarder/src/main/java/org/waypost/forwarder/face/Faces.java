package org.waypost.forwarder.face;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceCounters;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.FrameClaim;
import org.waypost.api.face.Link;
import org.waypost.api.face.PacketTap;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;

/** The face table. */
public final class Faces implements FaceTable {
    private static final Logger LOG = LoggerFactory.getLogger(Faces.class);

    private final EventLoop control;
    private final PacketSink sink;
    private final Transports transports;
    private final RandomGenerator sequences;
    private final Map<Long, RouterFace> open = new ConcurrentSkipListMap<>();
    private final List<Consumer<FaceEvent>> listeners = new CopyOnWriteArrayList<>();
    private final Taps taps = new Taps();
    private final Reassembler.Budget reassemblyBudget = new Reassembler.Budget();
    private final FaceLog log;
    private final Traffic ofClosedFaces = new Traffic();
    private long nextId = Face.FIRST_ORDINARY_ID;
    private volatile boolean congestionMarking = true;

    public Faces(RouterRuntime runtime, PacketSink sink) {
        this.control = runtime.control();
        this.log = new FaceLog(control, LOG);
        this.sink = sink;
        listeners.add(log::onEvent);
        this.sequences = runtime.newRandom();
        this.transports = new Transports(control, this);
        addReserved(Face.CONTENT_STORE_ID, "contentstore", runtime.forwarding());
        addReserved(Face.NULL_ID, "null", runtime.forwarding());
    }

    private void addReserved(long id, String scheme, EventLoop loop) {
        FaceUri uri = FaceUri.of(scheme, "");
        FaceSpec spec =
                new FaceSpec("", uri, uri)
                        .withScope(FaceScope.LOCAL)
                        .withSettings(FaceSettings.of(Persistency.PERMANENT));
        open.put(id, new RouterFace(id, spec, new DiscardingLink(), loop, this, 0));
    }

    public Transports transports() {
        return transports;
    }

    public void setCongestionMarking(boolean on) {
        congestionMarking = on;
    }

    public @Nullable RouterFace get(long id) {
        return open.get(id);
    }

    /** The sum over all faces, closed ones included. For the forwarding loop. */
    public FaceCounters totalTraffic() {
        Traffic total = new Traffic();
        total.add(ofClosedFaces);
        open.values().forEach(face -> total.add(face.traffic()));
        return total.snapshot();
    }

    public void closeAll(String reason) {
        open.values().forEach(face -> face.port().close(reason));
    }

    @Override
    public synchronized FacePort open(FaceSpec spec, Link link, EventLoop loop) {
        long id = spec.isManagementFace() ? Face.INTERNAL_ID : nextId++;
        RouterFace predecessor = open.get(id);
        if (predecessor != null) {
            predecessor.port().close("another face has taken its place");
        }
        RouterFace face = new RouterFace(id, spec, link, loop, this, sequences.nextLong());
        open.put(id, face);
        control.execute(() -> log.opened(face));
        announce(FaceEvent.Kind.CREATED, face);
        face.start();
        return face.port();
    }

    @Override
    public Optional<Face> find(long id) {
        return Optional.ofNullable(open.get(id));
    }

    @Override
    public List<Face> list() {
        return List.copyOf(open.values());
    }

    @Override
    public List<FacePort> portsOf(String transport) {
        return open.values().stream()
                .filter(face -> !transport.isEmpty() && face.transport().equals(transport))
                .map(RouterFace::port)
                .toList();
    }

    @Override
    public CompletableFuture<List<FaceUri>> channels() {
        return control.call(transports::channels);
    }

    @Override
    public CompletableFuture<FaceUri> canonize(FaceUri uri) {
        return askTransport(uri, transport -> transport.canonize(uri));
    }

    @Override
    public CompletableFuture<Face> connect(FaceRequest request) {
        return askTransport(request.remoteUri(), transport -> transport.connect(request));
    }

    private <T> CompletableFuture<T> askTransport(
            FaceUri uri, Function<Transport, CompletableFuture<T>> question) {
        return control.call(() -> transports.awaitScheme(uri.scheme()))
                .thenCompose(Function.identity())
                .thenComposeAsync(question, control)
                .whenCompleteAsync((result, failure) -> {}, control);
    }

    @Override
    public FaceSettings defaults(Persistency persistency) {
        return FaceSettings.of(persistency).withCongestionMarking(congestionMarking);
    }

    @Override
    public void update(long id, FaceSettings settings) {
        RouterFace face = require(id);
        String refusal = refusalOf(face, settings);
        if (refusal != null) {
            throw new FaceException(FaceException.Kind.UNSUPPORTED, face + " " + refusal);
        }
        face.change(settings);
    }

    @Override
    public FrameClaim claimUndecodable(long id, Predicate<byte[]> receiver) {
        return require(id).claims().add(receiver);
    }

    @Override
    public Cancellable watchLiveness(long id) {
        RouterFace face = open.get(id);
        return face == null ? () -> {} : face.watchLiveness();
    }

    private RouterFace require(long id) {
        RouterFace face = open.get(id);
        if (face == null) {
            throw new FaceException(
                    FaceException.Kind.NOT_FOUND, "there is no face " + Long.toUnsignedString(id));
        }
        return face;
    }

    private static @Nullable String refusalOf(Face face, FaceSettings settings) {
        if (settings.localFields() && !face.isLocal()) {
            return "is not local, so it cannot have local fields";
        }
        if (!face.allowedPersistencies().contains(settings.persistency())) {
            return "cannot be "
                    + settings.persistency().name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        if (settings.liveness() && !RouterFace.canBeProbed(face)) {
            return "is not a point-to-point link, so it cannot have liveness";
        }
        if (settings.mtu().isPresent() && face.mtu().isEmpty()) {
            return "is a stream, which has no MTU";
        }
        return settings.mtu().orElse(FaceSettings.MIN_MTU) < FaceSettings.MIN_MTU
                ? "cannot have an MTU below " + FaceSettings.MIN_MTU
                : null;
    }

    @Override
    public void close(long id, String reason) {
        RouterFace face = open.get(id);
        if (face != null && id >= Face.FIRST_ORDINARY_ID) {
            face.port().close(reason);
        }
    }

    @Override
    public Cancellable onEvent(Consumer<FaceEvent> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    @Override
    public void countDrop(DropReason reason) {
        ofClosedFaces.countDrop(reason);
    }

    @Override
    public Cancellable tap(PacketTap tap) {
        return taps.add(tap);
    }

    Reassembler.Budget reassemblyBudget() {
        return reassemblyBudget;
    }

    Taps taps() {
        return taps;
    }

    PacketSink sink() {
        return sink;
    }

    EventLoop control() {
        return control;
    }

    long nanoTime() {
        return control.nanoTime();
    }

    /**
     * Synchronized with {@link #open}, so that a face's end is never announced before its start.
     */
    synchronized void remove(RouterFace face, String reason) {
        open.remove(face.id(), face);
        control.execute(() -> log.closed(face, reason));
        announce(FaceEvent.Kind.DESTROYED, face);
    }

    void afterRelease(RouterFace face) {
        ofClosedFaces.add(face.traffic());
        sink.onFaceClosed(face);
    }

    void announce(FaceEvent.Kind kind, Face face) {
        FaceEvent event = new FaceEvent(kind, face);
        control.execute(() -> listeners.forEach(listener -> tell(listener, event)));
    }

    private static void tell(Consumer<FaceEvent> listener, FaceEvent event) {
        try {
            listener.accept(event);
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("A listener failed on {}", event, e);
        }
    }
}
