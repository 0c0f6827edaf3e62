package org.waypost.io.datagram;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.face.Persistency;
import org.waypost.api.limit.Quota;
import org.waypost.io.UdpChannels;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Backend;
import org.waypost.io.socket.Failures;
import org.waypost.io.socket.Host;
import org.waypost.io.socket.NioBackend;
import org.waypost.io.socket.RareWarning;
import org.waypost.packet.Tlv;

/** One bound UDP socket and its faces, found by the sender's address. Lives on the loop. */
final class UnicastChannel {
    private static final Logger LOG = LoggerFactory.getLogger(UnicastChannel.class);

    private static final int MAX_DIALLED_FACES = 10_000;

    private final ForwardingLoop loop;
    private final String transport;
    private final InetSocketAddress bound;
    private final DatagramSocket socket;
    private final Runnable onClose;
    private final RareWarning warning;
    private final Map<Peer, FacePort> ports = new HashMap<>();
    private List<InetSocketAddress> channels = List.of();
    private UdpChannels.@Nullable Policy policy;
    private final Quota<Host> acceptedFaces = Host.quota(UdpChannels.MAX_ACCEPTED_FACES);
    private int dialledFaces;
    private boolean reserved;

    UnicastChannel(
            ForwardingLoop loop,
            Backend backend,
            String transport,
            InetSocketAddress bound,
            Runnable onClose)
            throws IOException {
        this.loop = loop;
        this.transport = transport;
        this.bound = bound;
        this.onClose = onClose;
        warning = new RareWarning(LOG, loop);
        socket = new DatagramSocket(loop, backend.bindDatagram(bound, 0), this::receive);
    }

    void serve(List<InetSocketAddress> newChannels, UdpChannels.Policy newPolicy) {
        channels = newChannels;
        policy = newPolicy;
        reserved = false;
        socket.start();
    }

    /** Makes no more faces, and closes with the last one. */
    void retire() {
        channels = List.of();
        policy = null;
        closeIfUnused();
    }

    /** Keeps the socket open for a change that is prepared, whatever its faces do. */
    void reserve() {
        reserved = true;
    }

    void unreserve() {
        reserved = false;
        closeIfUnused();
    }

    private void closeIfUnused() {
        if (!reserved && channels.isEmpty() && ports.isEmpty()) {
            socket.close();
            onClose.run();
        }
    }

    boolean serves(InetSocketAddress peer) {
        boolean v6 = peer.getAddress() instanceof Inet6Address;
        return channels.stream().anyMatch(own -> (own.getAddress() instanceof Inet6Address) == v6);
    }

    Optional<Face> faceTo(InetSocketAddress peer) {
        return Optional.ofNullable(ports.get(Peer.of(peer)))
                .map(FacePort::face)
                .filter(face -> !face.isClosed());
    }

    Face connect(InetSocketAddress peer, FaceSettings settings) {
        if (dialledFaces >= MAX_DIALLED_FACES) {
            throw Failures.unreachable(
                    FaceUri.ofIp("udp", peer),
                    uri() + " has " + MAX_DIALLED_FACES + " outgoing faces, which is the limit");
        }
        try {
            return open(peer, NioBackend.sourceAddressFor(peer), settings).face();
        } catch (IOException e) {
            throw Failures.unreachable(FaceUri.ofIp("udp", peer), Failures.causeOf(e));
        }
    }

    private void receive(byte[] frame, InetSocketAddress sender) {
        FacePort port = ports.get(Peer.of(sender));
        if (port == null) {
            port = accept(sender);
        }
        if (port != null) {
            DatagramSocket.deliver(port, frame, null);
        }
    }

    private @Nullable FacePort accept(InetSocketAddress sender) {
        UdpChannels.Policy current = policy;
        if (current == null || !current.listen() || !serves(sender) || sender.getPort() == 0) {
            return null;
        }
        Host host = Host.of(sender);
        if (acceptedFaces.hasRoom(host, 1)) {
            try {
                InetAddress source = NioBackend.sourceAddressFor(sender);
                return open(sender, source, current.faces().defaults(Persistency.ON_DEMAND));
            } catch (IOException | FaceException e) {
                warning.log(() -> uri() + " ignored a new peer: " + Failures.causeOf(e));
            }
        } else {
            warning.log(
                    () ->
                            "%s ignores new peers at %s: it has %d or more"
                                    .formatted(uri(), host, UdpChannels.MAX_ACCEPTED_FACES));
        }
        current.faces().countDrop(DropReason.PEER_REFUSED);
        return null;
    }

    private FacePort open(InetSocketAddress peer, InetAddress source, FaceSettings settings) {
        UdpChannels.Policy current = Objects.requireNonNull(policy);
        boolean lowerMtu = settings.mtu().isEmpty() && current.mtu() < Tlv.MAX_PACKET_SIZE;
        FaceUri local = FaceUri.ofIp("udp", new InetSocketAddress(source, bound.getPort()));
        FaceSpec spec =
                new FaceSpec(transport, FaceUri.ofIp("udp", peer), local)
                        .withSettings(
                                lowerMtu
                                        ? settings.withMtu(OptionalInt.of(current.mtu()))
                                        : settings)
                        .withAllowedPersistencies(EnumSet.allOf(Persistency.class))
                        .withMtu(Tlv.MAX_PACKET_SIZE)
                        .withIdleTimeout(current.idleTimeout());
        boolean accepted = settings.persistency() == Persistency.ON_DEMAND;
        PeerLink link = new PeerLink(peer, accepted);
        FacePort port = current.faces().open(spec, link, loop);
        ports.put(Peer.of(peer), port);
        link.count(1);
        return port;
    }

    private FaceUri uri() {
        return FaceUri.ofIp("udp", bound);
    }

    private final class PeerLink implements Link {
        private final DatagramSocket.Destination destination;
        private final boolean accepted;

        PeerLink(InetSocketAddress peer, boolean accepted) {
            destination = new DatagramSocket.Destination(peer);
            this.accepted = accepted;
        }

        void count(int change) {
            if (accepted) {
                acceptedFaces.take(Host.of(destination.address), change);
            } else {
                dialledFaces += change;
            }
        }

        @Override
        public boolean send(byte[] frame) {
            return socket.send(frame, destination);
        }

        @Override
        public int queuedBytes() {
            return destination.queuedBytes;
        }

        @Override
        public void close() {
            count(-1);
            // A new face to the same peer may have taken the place while this one was closing.
            ports.computeIfPresent(
                    Peer.of(destination.address),
                    (peer, port) -> port.face().isClosed() ? null : port);
            closeIfUnused();
        }
    }
}
