package org.waypost.io.stream;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.face.FaceUri;
import org.waypost.io.Connection;
import org.waypost.io.StreamListeners;
import org.waypost.io.socket.Failures;
import org.waypost.io.socket.RareWarning;
import org.waypost.io.socket.RawSocket;

/** One listening socket. It is opened and closed from outside the loop, and served on it. */
final class Listener implements RawSocket.Watcher {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final int ACCEPTS_PER_TURN = 16;
    private static final Duration REST = Duration.ofMillis(100);

    private final StreamContext context;
    private final FaceUri uri;
    private final RawSocket socket;
    private final @Nullable SocketFile file;
    private final RareWarning warning;
    private @Nullable Consumer<Connection> acceptor;
    private int connections;

    Listener(StreamContext context, SocketAddress address) throws IOException {
        this.context = context;
        uri = uriOf(address);
        warning = new RareWarning(LOG, context.loop);
        Path path = address instanceof UnixDomainSocketAddress unix ? unix.getPath() : null;
        if (path != null) {
            SocketFile.makeRoom(path);
        }
        socket = context.backend.listen(address);
        try {
            file = path == null ? null : new SocketFile(path);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    static FaceUri uriOf(SocketAddress address) {
        return address instanceof InetSocketAddress ip
                ? FaceUri.ofIp("tcp", ip)
                : new FaceUri("unix", "", -1, address.toString());
    }

    /** Without an acceptor, connections wait in the kernel's backlog. */
    void serve(@Nullable Consumer<Connection> newAcceptor) {
        context.loop.await(
                () -> {
                    acceptor = newAcceptor;
                    resume();
                });
    }

    void close() {
        if (file != null) {
            file.remove();
        }
        context.loop.await(
                () -> {
                    acceptor = null;
                    socket.close();
                });
        context.loop.awaitTurn();
    }

    @Override
    public void ready(boolean readable, boolean writable) {
        context.loop.beginBatch();
        try {
            for (int i = 0; i < ACCEPTS_PER_TURN && acceptor != null; i++) {
                RawSocket accepted = socket.accept();
                if (accepted == null) {
                    return;
                }
                admit(accepted, acceptor);
            }
        } catch (IOException e) {
            failed(Failures.causeOf(e));
        }
    }

    /** Most likely the process has no descriptor left, and asking again at once would spin. */
    @Override
    public void failed(String reason) {
        warning.log(() -> uri + " cannot accept connections for now: " + reason);
        socket.want(false, false);
        context.loop.schedule(REST, () -> socket.want(acceptor != null, false));
    }

    private void resume() {
        try {
            socket.watch(context.loop, this);
            socket.want(acceptor != null, false);
        } catch (IOException e) {
            LOG.error("{} cannot accept connections", uri, e);
        }
    }

    private void admit(RawSocket accepted, Consumer<Connection> taker) {
        if (connections >= StreamListeners.MAX_CONNECTIONS) {
            warning.log(() -> uri + " refuses connections while it has " + connections);
            accepted.close();
            return;
        }
        StreamConnection connection;
        try {
            connection = new StreamConnection(context, accepted, () -> connections--);
        } catch (IOException resetAlready) {
            accepted.close();
            return;
        }
        connections++;
        try {
            taker.accept(connection);
        } catch (RuntimeException e) {
            warning.log(() -> uri + " refused a connection: " + e);
            connection.close();
        }
    }
}
