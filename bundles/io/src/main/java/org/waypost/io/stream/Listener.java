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
import org.waypost.api.EventLoop;
import org.waypost.api.face.FaceUri;
import org.waypost.api.limit.Quota;
import org.waypost.io.Connection;
import org.waypost.io.socket.Descriptors;
import org.waypost.io.socket.Failures;
import org.waypost.io.socket.Host;
import org.waypost.io.socket.RareWarning;
import org.waypost.io.socket.RawSocket;

/** One listening socket. It is opened and closed from outside the loop, and served on it. */
final class Listener implements RawSocket.Watcher {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final int ACCEPTS_PER_TURN = 16;
    private static final Duration REST = Duration.ofMillis(100);

    /** Connections wait in the kernel while the control loop has yet to hear of this many. */
    private static final int MAX_UNSEEN = 1024;

    private final StreamContext context;
    private final EventLoop control;
    private final Runnable onRefusal;
    private final FaceUri uri;
    private final RawSocket socket;
    private final @Nullable SocketFile file;
    private final RareWarning warning;
    private final int limit;
    private final Quota<Host> connections;
    private @Nullable Consumer<Connection> acceptor;
    private int unseen;
    private boolean resting;

    Listener(
            StreamContext context,
            EventLoop control,
            SocketAddress address,
            int limit,
            Runnable onRefusal)
            throws IOException {
        this.context = context;
        this.control = control;
        this.limit = limit;
        connections = Host.quota(limit);
        this.onRefusal = onRefusal;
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
        int most = Math.min(ACCEPTS_PER_TURN, MAX_UNSEEN - unseen);
        int count = 0;
        try {
            for (; count < most && acceptor != null; count++) {
                RawSocket accepted = socket.accept();
                if (accepted == null) {
                    break;
                }
                admit(accepted, acceptor);
            }
        } catch (IOException e) {
            failed(Failures.causeOf(e));
        }
        if (count > 0) {
            keepPaceWithControl(count);
        }
    }

    /** Each face that comes and goes queues tasks there, and that queue has no bound of its own. */
    private void keepPaceWithControl(int accepted) {
        changeUnseen(accepted);
        control.execute(() -> context.loop.execute(() -> changeUnseen(-accepted)));
    }

    private void changeUnseen(int change) {
        boolean wasBehind = unseen >= MAX_UNSEEN;
        unseen += change;
        if (wasBehind != (unseen >= MAX_UNSEEN)) {
            updateInterest();
        }
    }

    private void updateInterest() {
        socket.want(acceptor != null && !resting && unseen < MAX_UNSEEN, false);
    }

    /** Most likely the process has no descriptor left, and asking again at once would spin. */
    @Override
    public void failed(String reason) {
        warning.log(() -> uri + " cannot accept connections for now: " + reason);
        rest(true);
        context.loop.schedule(REST, () -> rest(false));
    }

    private void rest(boolean on) {
        resting = on;
        updateInterest();
    }

    private void resume() {
        try {
            socket.watch(context.loop, this);
            updateInterest();
        } catch (IOException e) {
            LOG.error("{} cannot accept connections", uri, e);
        }
    }

    private void admit(RawSocket accepted, Consumer<Connection> taker) {
        StreamConnection connection;
        try {
            Host host = Host.of(accepted);
            String lack = lackFor(accepted, host);
            if (lack != null) {
                warning.log(() -> uri + " refuses connections from " + host + ": " + lack);
                onRefusal.run();
                accepted.close();
                return;
            }
            connection =
                    new StreamConnection(
                            context, accepted, () -> connections.giveBack(host, 1), onRefusal);
            connections.take(host, 1);
        } catch (IOException resetAlready) {
            accepted.close();
            return;
        }
        try {
            taker.accept(connection);
        } catch (RuntimeException e) {
            warning.log(() -> uri + " refused a connection: " + e);
            connection.close();
        }
    }

    private @Nullable String lackFor(RawSocket accepted, Host host) {
        if (!connections.hasRoom(host, 1)) {
            return "it has " + limit + " or more";
        }
        Descriptors.Rank rank = Descriptors.Rank.CROWD;
        if (connections.holdsLittle(host)) {
            rank = file == null ? Descriptors.Rank.NEIGHBOUR : Descriptors.Rank.LOCAL_PROGRAM;
        }
        Descriptors descriptors = context.backend.descriptors();
        return descriptors.allow(accepted, rank) ? null : descriptors.shortage();
    }
}
