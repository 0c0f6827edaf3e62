package org.waypost.lab.net;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.lab.topology.Adjacency;
import org.waypost.lab.topology.Node;
import org.waypost.lab.topology.Topology;
import org.waypost.packet.Tlv;

/** One router's faces to its neighbours, {@code lab://name}. They behave like unicast UDP. */
final class LabTransport implements Transport {
    private static final String SCHEME = "lab";
    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(10);

    private final Node self;
    private final Topology topology;
    private final Wiring wiring;
    private final RouterLoops loops;
    private final FaceTable faces;
    private final Map<Integer, Adjacency> ways = new LinkedHashMap<>();
    private final Map<Integer, FacePort> ports = new HashMap<>();

    LabTransport(Node self, Topology topology, Wiring wiring, RouterLoops loops, FaceTable faces) {
        this.self = self;
        this.topology = topology;
        this.wiring = wiring;
        this.loops = loops;
        this.faces = faces;
        topology.adjacenciesOf(self.index()).forEach(way -> ways.put(way.neighbour(), way));
    }

    static FaceUri addressOf(Node node) {
        return FaceUri.of(SCHEME, node.id());
    }

    int index() {
        return self.index();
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
        return List.of(addressOf(self));
    }

    @Override
    public CompletableFuture<Face> connect(FaceRequest request) {
        return loops.forwarding().call(() -> dial(request));
    }

    private Face dial(FaceRequest request) {
        int peer =
                ways.keySet().stream()
                        .filter(
                                index ->
                                        addressOf(topology.nodes().get(index))
                                                .equals(request.remoteUri()))
                        .findFirst()
                        .orElseThrow(
                                () ->
                                        new FaceException(
                                                FaceException.Kind.UNSUPPORTED,
                                                request.remoteUri() + " is not a neighbour"));
        FacePort existing = ports.get(peer);
        if (existing != null) {
            throw FaceException.exists(existing.face());
        }
        return open(peer, request.settings()).face();
    }

    void receive(int peer, byte[] frame) {
        loops.run(
                () -> {
                    FacePort port = ports.get(peer);
                    (port != null ? port : open(peer, faces.defaults(Persistency.ON_DEMAND)))
                            .receive(frame);
                });
    }

    private FacePort open(int peer, FaceSettings settings) {
        FaceSpec spec =
                new FaceSpec(SCHEME, addressOf(topology.nodes().get(peer)), addressOf(self))
                        .withSettings(settings)
                        .withAllowedPersistencies(Set.of(Persistency.values()))
                        .withMtu(Tlv.MAX_PACKET_SIZE)
                        .withIdleTimeout(IDLE_TIMEOUT);
        FacePort port =
                faces.open(spec, new End(requireNonNull(ways.get(peer))), loops.forwarding());
        ports.put(peer, port);
        return port;
    }

    private final class End implements Link {
        private final Adjacency way;

        End(Adjacency way) {
            this.way = way;
        }

        @Override
        public boolean send(byte[] frame) {
            return wiring.send(LabTransport.this, way, frame);
        }

        @Override
        public int queuedBytes() {
            return wiring.queuedBytes(way);
        }

        @Override
        public void close() {
            ports.remove(way.neighbour());
        }
    }
}
