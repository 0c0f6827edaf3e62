package org.waypost.testkit;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Transport;
import org.waypost.api.table.FibChange;
import org.waypost.config.ConfigReport;
import org.waypost.config.Configuration;
import org.waypost.forwarder.Forwarder;
import org.waypost.packet.Name;

/** A real forwarder on real threads, for testing transports. Its methods wait for their effect. */
public final class LiveRouter implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(30);

    private final RouterRuntime runtime;
    private final Forwarder forwarder;
    private final Configuration configuration = new Configuration();

    public LiveRouter(RouterRuntime runtime) {
        this.runtime = runtime;
        forwarder = new Forwarder(runtime, "live");
    }

    /** Waits for something that another thread or process brings about. */
    public static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("waited in vain until " + what);
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    /** Waits until nothing refers to an object any more. */
    public static void awaitCollected(WeakReference<?> reference) {
        await(
                "nothing refers to the departed plugin",
                () -> {
                    System.gc();
                    return reference.get() == null;
                });
    }

    public FaceTable faces() {
        return forwarder.faces();
    }

    /** Gives the transport its section too, if a configuration is loaded. */
    public <T extends Transport & ConfigSection> T install(T transport) throws ConfigException {
        forwarder.install(transport);
        onControl(() -> configuration.add(transport));
        return transport;
    }

    public <T extends Transport & ConfigSection> void withdraw(T transport) {
        forwarder.withdraw(transport);
        runtime.control().call(() -> removeSection(transport)).join();
    }

    /** Loads what stands inside {@code face_system { }}; its first line is line 2. */
    public ConfigReport configure(String faceSystem) throws ConfigException {
        return onControl(() -> configuration.load("face_system {\n" + faceSystem + "\n}"));
    }

    public List<String> channels() {
        return faces().channels().join().stream().map(FaceUri::toString).toList();
    }

    /** The open faces, without the reserved ones. */
    public List<Face> openFaces() {
        return faces().list().stream().filter(face -> face.id() >= Face.FIRST_ORDINARY_ID).toList();
    }

    public Face awaitFace(Predicate<Face> wanted) {
        List<Face> found = new ArrayList<>();
        await(
                "the face is there",
                () -> found.addAll(openFaces().stream().filter(wanted).toList()));
        return found.get(0);
    }

    /** Runs an action that leads to one new face, and returns that. */
    public Face newFace(Runnable cause) {
        List<Face> before = openFaces();
        cause.run();
        return awaitFace(face -> !before.contains(face));
    }

    /** Throws the {@link FaceException} itself. */
    public Face connect(FaceRequest request) {
        try {
            return faces().connect(request).join();
        } catch (CompletionException e) {
            throw FaceException.of(e);
        }
    }

    public Face connect(String remote, FaceSettings settings) {
        return connect(new FaceRequest(FaceUri.parse(remote), Optional.empty(), settings));
    }

    /** Why a request is refused. */
    public FaceException refusal(FaceRequest request) {
        try {
            throw new AssertionError("the request gave " + connect(request).remoteUri());
        } catch (FaceException e) {
            return e;
        }
    }

    public FaceException refusal(String remote, FaceSettings settings) {
        return refusal(new FaceRequest(FaceUri.parse(remote), Optional.empty(), settings));
    }

    public void route(String prefix, Face face) {
        FibChange change = FibChange.add(Name.parse(prefix), face.id(), 0);
        CompletableFuture.runAsync(() -> forwarder.fib().apply(change), runtime.control()).join();
    }

    /** An application inside the router. */
    public WirePeer application() {
        return WirePeer.inside(faces(), runtime.forwarding(), face -> {});
    }

    /** An application inside the router, with a route to it. */
    public WirePeer producer(String prefix) {
        return WirePeer.inside(faces(), runtime.forwarding(), face -> route(prefix, face));
    }

    @Override
    public void close() {
        forwarder.close();
    }

    private boolean removeSection(ConfigSection section) {
        configuration.remove(section);
        return true;
    }

    private <T> T onControl(Callable<T> step) throws ConfigException {
        FutureTask<T> task = new FutureTask<>(step);
        runtime.control().execute(task);
        try {
            return task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | InterruptedException | TimeoutException e) {
            if (e.getCause() instanceof ConfigException refused) {
                throw refused;
            }
            throw new IllegalStateException(e);
        }
    }
}
