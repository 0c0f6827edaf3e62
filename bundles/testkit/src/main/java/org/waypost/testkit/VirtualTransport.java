package org.waypost.testkit;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.packet.Tlv;

/** One router's faces over wires, which behave like unicast UDP. */
final class VirtualTransport implements Transport {
    static final String SCHEME = "virtual";

    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(10);

    private final VirtualRouter router;
    private final Wiring wiring;
    private final EventLoop loop;
    private final Map<String, FacePort> ports = new HashMap<>();

    VirtualTransport(VirtualRouter router, Wiring wiring) {
        this.router = router;
        this.wiring = wiring;
        this.loop = router.runtime().forwarding();
    }

    @Override
    public String name() {
        return SCHEME;
    }

    @Override
    public Set<String> schemes() {
        return Set.of(SCHEME);
    }

    @Override
    public List<FaceUri> channels() {
        return List.of();
    }

    @Override
    public CompletableFuture<Face> connect(FaceRequest request) {
        return loop.call(
                () -> {
                    String peer = request.remoteUri().host();
                    FacePort existing = ports.get(peer);
                    if (existing != null) {
                        throw FaceException.exists(existing.face());
                    }
                    return open(peer, request.settings()).face();
                });
    }

    void deliver(String from, byte[] frame, Duration delay) {
        loop.schedule(delay, () -> portTo(from).receive(frame.clone()));
    }

    private FacePort portTo(String peer) {
        FacePort port = ports.get(peer);
        return port != null ? port : open(peer, router.faces().defaults(Persistency.ON_DEMAND));
    }

    private FacePort open(String peer, FaceSettings settings) {
        FaceSpec spec =
                new FaceSpec(SCHEME, FaceUri.of(SCHEME, peer), FaceUri.of(SCHEME, router.name()))
                        .withSettings(settings)
                        .withAllowedPersistencies(Set.of(Persistency.values()))
                        .withMtu(Tlv.MAX_PACKET_SIZE)
                        .withIdleTimeout(IDLE_TIMEOUT);
        FacePort port = router.faces().open(spec, new End(peer), loop);
        ports.put(peer, port);
        return port;
    }

    private final class End implements Link {
        private final String peer;

        End(String peer) {
            this.peer = peer;
        }

        @Override
        public boolean send(byte[] frame) {
            wiring.send(router.name(), peer, frame);
            return true;
        }

        @Override
        public void close() {
            ports.remove(peer);
        }
    }
}
