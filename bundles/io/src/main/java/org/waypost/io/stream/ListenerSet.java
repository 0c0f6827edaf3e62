package org.waypost.io.stream;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.Location;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FaceTable;
import org.waypost.io.Connection;
import org.waypost.io.StreamListeners;
import org.waypost.io.socket.Claims;
import org.waypost.io.socket.Failures;

/** The listeners of one transport, by the address that each is bound to. */
public final class ListenerSet implements StreamListeners {
    private static final Logger LOG = LoggerFactory.getLogger(ListenerSet.class);

    private final StreamContext context;
    private final EventLoop control;
    private final Claims claims;
    private final Map<SocketAddress, Listener> listeners = new HashMap<>();
    private @Nullable Consumer<Connection> acceptor;
    private volatile @Nullable FaceTable faces;
    private int mostConnections = MAX_CONNECTIONS;

    public ListenerSet(StreamContext context, EventLoop control) {
        this.context = context;
        this.control = control;
        claims = new Claims(control, this::close);
    }

    public ListenerSet claim() {
        claims.claim();
        return this;
    }

    @Override
    public ConfigChange change(
            List<? extends SocketAddress> addresses,
            Location where,
            Consumer<Connection> newAcceptor) {
        return new Change(List.copyOf(addresses), where, newAcceptor);
    }

    @Override
    public void countRefusalsIn(FaceTable table) {
        faces = table;
    }

    @Override
    public synchronized void expectBytesPerConnection(int bytes) {
        long affordable = Runtime.getRuntime().maxMemory() / 8 / bytes;
        mostConnections = (int) Math.min(MAX_CONNECTIONS, affordable);
    }

    private void countRefusal() {
        FaceTable table = faces;
        if (table != null) {
            table.countDrop(DropReason.PEER_REFUSED);
        }
    }

    @Override
    public void release() {
        if (claims.release()) {
            faces = null;
            serve(null);
        }
    }

    public void close() {
        keepOnly(Set.of());
    }

    private synchronized void serve(@Nullable Consumer<Connection> newAcceptor) {
        acceptor = newAcceptor;
        listeners.values().forEach(listener -> listener.serve(newAcceptor));
    }

    private synchronized void keepOnly(Set<SocketAddress> kept) {
        for (SocketAddress address : List.copyOf(listeners.keySet())) {
            if (!kept.contains(address)) {
                Objects.requireNonNull(listeners.remove(address)).close();
            }
        }
    }

    private SocketAddress bindAddress(SocketAddress channel) {
        return channel instanceof InetSocketAddress ip ? context.backend.bindAddress(ip) : channel;
    }

    private static boolean samePort(SocketAddress first, SocketAddress second) {
        return first instanceof InetSocketAddress a
                && second instanceof InetSocketAddress b
                && a.getPort() == b.getPort()
                && a.getAddress().isAnyLocalAddress() != b.getAddress().isAnyLocalAddress();
    }

    private static boolean sameFamily(SocketAddress first, SocketAddress second) {
        return Listener.uriOf(first).scheme().equals(Listener.uriOf(second).scheme());
    }

    private final class Change implements ConfigChange {
        private final List<SocketAddress> channels;
        private final Location where;
        private final Consumer<Connection> newAcceptor;
        private Set<SocketAddress> before = Set.of();

        Change(List<SocketAddress> channels, Location where, Consumer<Connection> newAcceptor) {
            this.channels = channels;
            this.where = where;
            this.newAcceptor = newAcceptor;
        }

        @Override
        public void prepare() throws ConfigException {
            synchronized (ListenerSet.this) {
                before = Set.copyOf(listeners.keySet());
                // A port cannot be bound on one address and on all at once, so ours must give way.
                keepOnly(
                        before.stream()
                                .filter(old -> channels.stream().noneMatch(c -> samePort(old, c)))
                                .collect(Collectors.toSet()));
                for (SocketAddress channel : channels) {
                    try {
                        bind(bindAddress(channel));
                    } catch (IOException e) {
                        abandon();
                        throw Failures.cannotBind(where, Listener.uriOf(channel), e);
                    }
                }
            }
        }

        @Override
        public void commit() {
            keepOnly(channels.stream().map(c -> bindAddress(c)).collect(Collectors.toSet()));
            serve(this::accept);
        }

        @Override
        public void abandon() {
            synchronized (ListenerSet.this) {
                keepOnly(before);
                for (SocketAddress address : before) {
                    try {
                        bind(address);
                    } catch (IOException e) {
                        LOG.error("{} was lost: {}", Listener.uriOf(address), Failures.causeOf(e));
                    }
                }
                serve(acceptor);
            }
        }

        private void bind(SocketAddress address) throws IOException {
            if (!listeners.containsKey(address)) {
                listeners.put(
                        address,
                        new Listener(
                                context,
                                control,
                                address,
                                mostConnections,
                                ListenerSet.this::countRefusal));
            }
        }

        /** A socket that serves both IP families may bring a peer of one that is turned off. */
        private void accept(Connection connection) {
            if (channels.stream().anyMatch(c -> sameFamily(c, connection.localAddress()))) {
                newAcceptor.accept(connection);
            } else {
                connection.close();
            }
        }
    }
}
