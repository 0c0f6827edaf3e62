package org.waypost.client;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.packet.Tlv;

/**
 * A local face for an application inside the router. Local fields are on: packets arrive with their
 * {@link LinkHeaders#incomingFaceId()}, and an Interest's {@link LinkHeaders#nextHopFaceId()} is
 * obeyed. The faces that packets come from take turns, and one with 4096 waiting has its further
 * Interests refused with a Congestion Nack. Up to 4096 packets wait to leave. What does not fit is
 * counted on the face.
 */
public final class AppFace implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AppFace.class);

    private static final String MANAGEMENT = "management";

    private final EventLoop control;
    private final RandomGenerator random;
    private final PendingRequests pending;
    private final Map<Name, Consumer<Interest>> handlers = new HashMap<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final Runnable onClose = this::finish;
    private final LoopLink link;
    private final FacePort port;
    private int longestPrefix;

    private AppFace(RouterRuntime runtime, LoopLink link, Function<LoopLink, FacePort> opener) {
        control = runtime.control();
        random = runtime.newRandom();
        pending = new PendingRequests(control);
        this.link = link;
        link.whenClosed(onClose);
        port = opener.apply(link);
        link.attach(port);
    }

    /** Opens the face {@code internal://application}. Any thread may call this. */
    public static AppFace open(RouterRuntime runtime, FaceTable faces, String application) {
        AppFace face = openAnew(runtime, faces, spec("", application));
        face.resume();
        return face;
    }

    /**
     * Opens the face {@link Face#INTERNAL_ID} for the management dispatcher, or takes over the one
     * that was left. Packets wait until {@link #resume}. Any thread may call this.
     */
    public static AppFace openForManagement(RouterRuntime runtime, FaceTable faces) {
        for (FacePort left : faces.portsOf(MANAGEMENT)) {
            if (left.link() instanceof LoopLink link) {
                return new AppFace(runtime, link, same -> left);
            }
        }
        return openAnew(runtime, faces, spec(MANAGEMENT, "").asManagementFace());
    }

    private static AppFace openAnew(RouterRuntime runtime, FaceTable faces, FaceSpec spec) {
        return new AppFace(
                runtime,
                new LoopLink(runtime.control()),
                link -> faces.open(spec, link, runtime.forwarding()));
    }

    /** Starts to hand over the packets of the management face. */
    public void resume() {
        if (!closed.isDone()) {
            link.deliverTo(this::receive);
        }
    }

    /**
     * Leaves the management face open for a successor, for 10 seconds. Any thread may call this.
     */
    public void leave() {
        link.deliverTo(null);
        Runnable nobody = this::finish;
        link.whenClosed(nobody);
        control.execute(this::finish);
        control.schedule(
                PluginRoster.GRACE,
                () -> {
                    if (link.tells(nobody)) {
                        port.close("its application has left");
                    }
                });
    }

    private static FaceSpec spec(String owner, String application) {
        return new FaceSpec(owner, FaceUri.of("internal", application), FaceUri.of("internal", ""))
                .withScope(FaceScope.LOCAL)
                .withSettings(FaceSettings.of(Persistency.PERMANENT).withLocalFields(true));
    }

    /** Any thread may call this. */
    public long id() {
        return port.face().id();
    }

    /** The control loop, for its clock and timers. Any thread may call this. */
    public EventLoop loop() {
        return control;
    }

    /**
     * Sends an Interest once, with a new nonce if it has none. The future fails with a {@link
     * FetchException}; cancelling it, on the control loop, ends the wait.
     */
    public CompletableFuture<Data> express(Interest interest) {
        Interest toSend = interest.hasNonce() ? interest : interest.withNonce(random.nextInt());
        if (closed.isDone()) {
            return CompletableFuture.failedFuture(closedFailure());
        }
        if (pending.isFull() || toSend.wire().length > Tlv.MAX_PACKET_SIZE) {
            String cause =
                    pending.isFull()
                            ? PendingRequests.LIMIT + " Interests are pending already"
                            : "an Interest has at most " + Tlv.MAX_PACKET_SIZE + " bytes";
            return CompletableFuture.failedFuture(
                    new FetchException(FetchException.Kind.OVER_LIMIT, cause));
        }
        CompletableFuture<Data> answer = pending.add(toSend);
        send(toSend);
        return answer;
    }

    /**
     * Hands over the Interests that reach this face under a prefix, and adds no route. Of several
     * prefixes the longest gets an Interest. A handler that throws loses that one Interest.
     *
     * @throws IllegalStateException if the prefix has a handler already
     */
    public Cancellable listen(Name prefix, Consumer<Interest> handler) {
        if (handlers.putIfAbsent(prefix, handler) != null) {
            throw new IllegalStateException(prefix + " has a handler already");
        }
        longestPrefix = Math.max(longestPrefix, prefix.size());
        return () -> handlers.remove(prefix, handler);
    }

    /** As {@link #listen}, with a child-inherit route of origin {@code app} to this face. */
    public Cancellable serve(Rib rib, Name prefix, Consumer<Interest> handler) {
        Route route = Route.of(prefix, id(), Origins.APP);
        rib.add(route);
        listen(prefix, handler);
        return () -> {
            if (handlers.remove(prefix, handler)) {
                rib.remove(route.key());
            }
        };
    }

    /** Answers an Interest. */
    public void put(Data data) {
        send(data);
    }

    /** Refuses an Interest. */
    public void nack(Interest interest, NackReason reason) {
        send(new Nack(interest.withHeaders(LinkHeaders.NONE), reason));
    }

    /** Refuses an Interest for lack of room: with a Congestion Nack, and counted on the face. */
    public void refuseAsBusy(Interest interest) {
        link.inject(LoopLink.congestionNack(interest), DropReason.APPLICATION_BUSY);
    }

    /** Answers an Interest with a refusal, which the face counts as a drop. */
    public void putRefusal(Data data, DropReason reason) {
        link.inject(data.encodeFrame().clone(), reason);
    }

    /** Completes when the face has closed, whether its owner or an operator closed it. */
    public CompletableFuture<Void> whenClosed() {
        return closed.copy();
    }

    /**
     * Closes the face, which removes its routes and fails what is pending. Any thread may call
     * this.
     */
    @Override
    public void close() {
        port.close("closed by its application");
        control.execute(this::finish);
    }

    private void send(Packet packet) {
        // The core takes the array, and the caller may keep the packet.
        link.inject(packet.encodeFrame().clone(), null);
    }

    private void receive(byte[] frame) {
        try {
            Packet packet = Packet.decode(frame);
            if (packet instanceof Interest interest) {
                dispatch(interest);
            } else if (packet instanceof Data data) {
                pending.satisfy(data);
            } else {
                pending.refuse((Nack) packet);
            }
        } catch (MalformedPacketException e) {
            LOG.debug("Face {} got a frame without a whole packet: {}", id(), e.getMessage());
        }
    }

    private void dispatch(Interest interest) {
        for (int length = Math.min(longestPrefix, interest.name().size()); length >= 0; length--) {
            Consumer<Interest> handler = handlers.get(interest.name().prefix(length));
            if (handler != null) {
                try {
                    handler.accept(interest);
                } catch (RuntimeException e) {
                    LOG.warn("The handler of {} failed", interest.name().prefix(length), e);
                }
                return;
            }
        }
    }

    private void finish() {
        handlers.clear();
        closed.complete(null);
        pending.failAll(closedFailure());
    }

    private FetchException closedFailure() {
        return new FetchException(FetchException.Kind.CLOSED, "face " + id() + " has closed");
    }
}
