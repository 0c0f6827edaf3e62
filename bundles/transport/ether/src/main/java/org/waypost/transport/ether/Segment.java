package org.waypost.transport.ether;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.face.Persistency;
import org.waypost.io.ParkedLink;
import org.waypost.io.TlvFraming;
import org.waypost.packet.Tlv;
import org.waypost.pcap.Capture;
import org.waypost.pcap.Mac;

/** The faces on one interface, which outlast its captures. Lives on the forwarding loop. */
final class Segment {
    private static final Logger LOG = LoggerFactory.getLogger(Segment.class);
    private static final Duration WARNING_INTERVAL = Duration.ofMinutes(1);
    private static final int MAX_FACES = 10_000;
    private static final int MAX_FACES_WITH_OUTGOING = 2 * MAX_FACES;
    private static final int SHORTEST_PAYLOAD = 46;

    private final FaceTable faces;
    private final EventLoop loop;
    private final FaceUri localUri;
    private final Map<Mac, FacePort> ports = new HashMap<>();
    private @Nullable Capture capture;
    private @Nullable EtherSettings settings;
    private long nextWarningAt;

    Segment(FaceTable faces, EventLoop loop, String name) {
        this.faces = faces;
        this.loop = loop;
        localUri = FaceUri.of("dev", name);
    }

    /** Goes on with a capture, or with none while the interface is down. */
    void update(EtherSettings newSettings, Optional<Mac> group, @Nullable Capture newCapture) {
        settings = newSettings;
        capture = newCapture;
        closeWhere(
                (peer, face) ->
                        peer.isMulticast()
                                && (!group.equals(Optional.of(peer))
                                        || face.linkType() != newSettings.linkType()),
                "its multicast setting has changed");
        for (FacePort port : List.copyOf(ports.values())) {
            if (newCapture != null) {
                port.setMtu(mtuOf(newCapture));
            }
            port.setUp(newCapture != null);
        }
        if (newCapture != null && group.isPresent() && !ports.containsKey(group.get())) {
            FaceSpec spec = specFor(group.get(), faces.defaults(Persistency.PERMANENT));
            open(group.get(), spec.withLinkType(newSettings.linkType()));
        }
    }

    /** The interface has gone. Permanent unicast faces wait for it, unless Ethernet is off. */
    void vanish(boolean keepPermanent) {
        capture = null;
        closeWhere(
                (peer, face) ->
                        !keepPermanent
                                || peer.isMulticast()
                                || face.settings().persistency() != Persistency.PERMANENT,
                keepPermanent ? "its interface has gone" : "Ethernet was turned off");
        List.copyOf(ports.values()).forEach(port -> port.setUp(false));
    }

    boolean isEmpty() {
        return ports.isEmpty();
    }

    Face connect(Mac peer, FaceSettings wanted) {
        FacePort existing = ports.get(peer);
        if (existing != null && !existing.face().isClosed()) {
            throw FaceException.exists(existing.face());
        }
        if (capture == null) {
            throw new FaceException(FaceException.Kind.UNREACHABLE, localUri + " is down");
        }
        if (ports.size() >= MAX_FACES_WITH_OUTGOING) {
            throw new FaceException(
                    FaceException.Kind.UNREACHABLE,
                    localUri + " has " + MAX_FACES_WITH_OUTGOING + " faces, which is the limit");
        }
        return openUnicast(peer, wanted).face();
    }

    void adopt(FacePort port, ParkedLink parked) {
        Mac peer = Mac.parse(port.face().remoteUri().host());
        ports.put(peer, port);
        parked.handOver(port, new EtherLink(peer));
    }

    void park() {
        ports.values().forEach(port -> port.relink(new ParkedLink()));
        ports.clear();
        capture = null;
    }

    /** Sets the capture early, so that adopted faces can send what has waited. */
    void attach(@Nullable Capture newCapture) {
        capture = newCapture;
    }

    void receive(byte[] frame) {
        if (capture == null || frame.length < Capture.HEADER_SIZE) {
            return;
        }
        Mac own = capture.target().mac();
        Mac destination = Mac.at(frame, 0);
        Mac source = Mac.at(frame, Mac.SIZE);
        if (source.isMulticast() || source.equals(own)) {
            return;
        }
        FacePort port = null;
        if (destination.isMulticast()) {
            port = ports.get(destination);
        } else if (destination.equals(own)) {
            port = portFor(source);
        }
        if (port == null) {
            return;
        }
        int size = TlvFraming.sizeAt(frame, Capture.HEADER_SIZE, frame.length);
        if (size == TlvFraming.TOO_LARGE) {
            port.countDrop(DropReason.TOO_LARGE);
        } else if (size == TlvFraming.INCOMPLETE) {
            port.countDrop(DropReason.MALFORMED);
        } else {
            int start = Capture.HEADER_SIZE;
            port.receive(Arrays.copyOfRange(frame, start, start + size), source);
        }
    }

    private @Nullable FacePort portFor(Mac peer) {
        FacePort port = ports.get(peer);
        if (port != null || settings == null || !settings.listen()) {
            return port;
        }
        if (ports.size() >= MAX_FACES) {
            faces.countDrop(DropReason.PEER_REFUSED);
            if (loop.nanoTime() >= nextWarningAt) {
                nextWarningAt = loop.nanoTime() + WARNING_INTERVAL.toNanos();
                LOG.warn(
                        "{} ignores new peers such as {}: it has {} faces or more",
                        localUri,
                        peer.uri(),
                        MAX_FACES);
            }
            return null;
        }
        return openUnicast(peer, faces.defaults(Persistency.ON_DEMAND));
    }

    private FacePort openUnicast(Mac peer, FaceSettings wanted) {
        return open(
                peer,
                specFor(peer, wanted)
                        .withAllowedPersistencies(EnumSet.allOf(Persistency.class))
                        .withIdleTimeout(Objects.requireNonNull(settings).idleTimeout()));
    }

    private FaceSpec specFor(Mac peer, FaceSettings wanted) {
        return new FaceSpec(EtherTransport.NAME, peer.uri(), localUri)
                .withSettings(wanted)
                .withMtu(mtuOf(Objects.requireNonNull(capture)));
    }

    private FacePort open(Mac peer, FaceSpec spec) {
        FacePort port = faces.open(spec, new EtherLink(peer), loop);
        ports.put(peer, port);
        return port;
    }

    private void closeWhere(BiPredicate<Mac, Face> doomed, String reason) {
        Map.copyOf(ports)
                .forEach(
                        (peer, port) -> {
                            if (doomed.test(peer, port.face())) {
                                ports.remove(peer);
                                port.close(reason);
                            }
                        });
    }

    private static int mtuOf(Capture open) {
        return Math.min(open.target().mtu(), Tlv.MAX_PACKET_SIZE);
    }

    private final class EtherLink implements Link {
        private final Mac peer;
        private final AtomicInteger backlog = new AtomicInteger();

        EtherLink(Mac peer) {
            this.peer = peer;
        }

        @Override
        public boolean send(byte[] payload) {
            if (capture == null) {
                return false;
            }
            byte[] frame =
                    new byte[Capture.HEADER_SIZE + Math.max(payload.length, SHORTEST_PAYLOAD)];
            peer.writeTo(frame, 0);
            capture.target().mac().writeTo(frame, Mac.SIZE);
            ByteBuffer.wrap(frame)
                    .position(2 * Mac.SIZE)
                    .putShort((short) Capture.ETHER_TYPE)
                    .put(payload);
            return capture.send(frame, backlog);
        }

        @Override
        public int queuedBytes() {
            return backlog.get();
        }

        @Override
        public void close() {
            ports.computeIfPresent(peer, (same, port) -> port.face().isClosed() ? null : port);
        }
    }
}
