package org.waypost.io.socket;

import io.netty.channel.IoHandle;
import io.netty.channel.IoOps;
import io.netty.channel.IoRegistration;
import io.netty.util.concurrent.Future;
import java.io.Closeable;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.io.loop.ForwardingLoop;

/**
 * A non-blocking stream socket or listener, watched by a forwarding loop with no Netty pipeline in
 * between. Once it is watched, only that loop may call it.
 */
public abstract class RawSocket {
    private static final Logger LOG = LoggerFactory.getLogger(RawSocket.class);

    /** Is told when the socket is ready. An error or hang-up counts as readable and writable. */
    public interface Watcher {
        void ready(boolean readable, boolean writable);

        /** {@link #ready} threw. */
        void failed(String reason);
    }

    private @Nullable Watcher watcher;
    private @Nullable IoRegistration registration;

    /** Reads at the buffer's position. Returns the count, which may be 0, or -1 at the end. */
    public abstract int read(ByteBuffer direct) throws IOException;

    /** Writes from the buffer's position as much as the socket takes, and moves the position. */
    public abstract void write(ByteBuffer direct) throws IOException;

    /** The next connection of a listener, if one waits. */
    public abstract @Nullable RawSocket accept() throws IOException;

    public abstract boolean finishConnect() throws IOException;

    public abstract SocketAddress localAddress() throws IOException;

    public abstract SocketAddress remoteAddress() throws IOException;

    public abstract int descriptor();

    /** The id of the process at the other end of a Unix socket, or 0 if that is unknown. */
    public int peerProcess() throws IOException {
        return 0;
    }

    abstract IoHandle handle();

    abstract IoOps interest(boolean read, boolean write);

    abstract Closeable resource();

    /** Sets or replaces the watcher. Call it on the loop. */
    public final void watch(ForwardingLoop loop, Watcher newWatcher) throws IOException {
        watcher = newWatcher;
        if (registration == null) {
            Future<IoRegistration> registered = loop.executor().register(handle());
            if (!registered.isSuccess()) {
                throw new IOException("cannot watch the socket", registered.cause());
            }
            registration = registered.getNow();
        }
    }

    public final void want(boolean read, boolean write) {
        if (registration != null && registration.isValid()) {
            registration.submit(interest(read, write));
        }
    }

    public final void close() {
        watcher = null;
        if (registration != null) {
            registration.cancel();
        }
        try {
            resource().close();
        } catch (IOException e) {
            LOG.debug("A socket did not close cleanly: {}", Failures.causeOf(e));
        }
    }

    /** Nothing may escape to Netty, which would pause or end the loop. */
    final void dispatch(boolean readable, boolean writable) {
        Watcher current = watcher;
        if (current == null) {
            return;
        }
        try {
            current.ready(readable, writable);
        } catch (Throwable e) {
            LOG.error("Serving a socket failed", e);
            current.failed("internal error: " + e);
        }
    }
}
