package org.waypost.management.dispatcher;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.testkit.VirtualRouter;

/** Opens faces that look like UDP's and lead nowhere. Port 1 cannot be reached. */
record FakeUdp(VirtualRouter router) implements Transport {
    private static final FaceUri LOCAL = FaceUri.parse("udp4://127.0.0.1:6363");

    @Override
    public String name() {
        return "udp";
    }

    @Override
    public Set<String> schemes() {
        return Set.of("udp4");
    }

    @Override
    public List<FaceUri> channels() {
        return List.of(LOCAL);
    }

    @Override
    public CompletableFuture<Face> connect(FaceRequest request) {
        if (request.remoteUri().port() == 1) {
            throw new FaceException(FaceException.Kind.UNREACHABLE, "no connection");
        }
        for (FacePort port : router.faces().portsOf(name())) {
            if (port.face().remoteUri().equals(request.remoteUri())) {
                throw FaceException.exists(port.face());
            }
        }
        FaceSpec spec =
                new FaceSpec(name(), request.remoteUri(), LOCAL)
                        .withMtu(8800)
                        .withSettings(request.settings())
                        .withAllowedPersistencies(Set.of(Persistency.values()));
        Link nowhere =
                new Link() {
                    @Override
                    public boolean send(byte[] frame) {
                        return true;
                    }

                    @Override
                    public void close() {}
                };
        return CompletableFuture.completedFuture(
                router.faces().open(spec, nowhere, router.runtime().forwarding()).face());
    }
}
