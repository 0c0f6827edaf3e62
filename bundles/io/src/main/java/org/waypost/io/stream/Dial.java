package org.waypost.io.stream;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.face.FaceUri;
import org.waypost.io.Connection;
import org.waypost.io.socket.Descriptors;
import org.waypost.io.socket.Failures;
import org.waypost.io.socket.RawSocket;

/** One attempt at a TCP connection, on the forwarding loop. */
public final class Dial implements RawSocket.Watcher {
    private static final Duration TIMEOUT = Duration.ofSeconds(8);

    private final StreamContext context;
    private final Consumer<StreamConnection> onConnect;
    private final Consumer<String> onFailure;
    private final Cancellable timeout;
    private @Nullable RawSocket socket;

    private Dial(
            StreamContext context,
            Consumer<StreamConnection> onConnect,
            Consumer<String> onFailure) {
        this.context = context;
        this.onConnect = onConnect;
        this.onFailure = onFailure;
        timeout =
                context.loop.schedule(
                        TIMEOUT, () -> failed("no answer in " + TIMEOUT.toSeconds() + " s"));
    }

    /** See {@link org.waypost.io.Sockets#dial}. */
    public static <T> CompletableFuture<T> to(
            StreamContext context, InetSocketAddress remote, Function<Connection, T> onConnect) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Consumer<StreamConnection> connected =
                connection -> {
                    try {
                        result.complete(onConnect.apply(connection));
                    } catch (RuntimeException e) {
                        connection.close();
                        result.completeExceptionally(e);
                    }
                };
        Consumer<String> failed =
                cause ->
                        result.completeExceptionally(
                                Failures.unreachable(FaceUri.ofIp("tcp", remote), cause));
        context.loop.execute(() -> start(context, remote, connected, failed));
        return result;
    }

    /** Neither callback runs before this returns, nor after the attempt is cancelled. */
    static Cancellable start(
            StreamContext context,
            InetSocketAddress remote,
            Consumer<StreamConnection> onConnect,
            Consumer<String> onFailure) {
        Dial dial = new Dial(context, onConnect, onFailure);
        try {
            RawSocket socket = context.backend.connect(remote);
            dial.socket = socket;
            Descriptors descriptors = context.backend.descriptors();
            if (!descriptors.allow(socket, Descriptors.Rank.NEIGHBOUR)) {
                throw new IOException(descriptors.shortage());
            }
            socket.watch(context.loop, dial);
            socket.want(false, true);
            return dial::giveUp;
        } catch (IOException | RuntimeException e) {
            dial.giveUp();
            return context.loop.schedule(
                    Duration.ZERO, () -> onFailure.accept(Failures.causeOf(e)));
        }
    }

    @Override
    public void ready(boolean readable, boolean writable) {
        RawSocket connecting = Objects.requireNonNull(socket);
        try {
            if (!connecting.finishConnect()) {
                return;
            }
            if (connecting.localAddress().equals(connecting.remoteAddress())) {
                // TCP lets a socket reach itself when nobody listens on a port of this host.
                throw new ConnectException("connection refused");
            }
            timeout.cancel();
            onConnect.accept(new StreamConnection(context, connecting, () -> {}, () -> {}));
        } catch (IOException e) {
            failed(Failures.causeOf(e));
        }
    }

    @Override
    public void failed(String reason) {
        giveUp();
        onFailure.accept(reason);
    }

    private void giveUp() {
        timeout.cancel();
        if (socket != null) {
            socket.close();
        }
    }
}
