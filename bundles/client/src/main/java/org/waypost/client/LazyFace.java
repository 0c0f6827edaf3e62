package org.waypost.client;

import org.jspecify.annotations.Nullable;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;

/** An application's face that opens when it is first needed, and again if an operator closed it. */
public final class LazyFace implements AutoCloseable {
    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final String application;
    private @Nullable AppFace face;
    private boolean closed;

    /** Any thread may call this. */
    public LazyFace(RouterRuntime runtime, FaceTable faces, String application) {
        this.runtime = runtime;
        this.faces = faces;
        this.application = application;
    }

    /**
     * The open face. Do not keep it.
     *
     * @throws FetchException after {@link #close()}
     */
    public AppFace get() {
        if (closed) {
            throw new FetchException(FetchException.Kind.CLOSED, application + " has stopped");
        }
        if (face == null || faces.find(face.id()).isEmpty()) {
            face = AppFace.open(runtime, faces, application);
        }
        return face;
    }

    @Override
    public void close() {
        closed = true;
        if (face != null) {
            face.close();
        }
    }
}
