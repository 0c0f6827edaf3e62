package org.waypost.testkit;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.waypost.api.face.Face;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.face.LinkType;
import org.waypost.packet.Tlv;

/** A simulated datagram link between two or more routers, with delay and loss. */
public final class VirtualLink extends Medium {
    private final Map<String, FacePort> ports = new LinkedHashMap<>();

    VirtualLink(
            List<VirtualRouter> routers,
            Duration delay,
            UnaryOperator<FaceSpec> kind,
            RandomGenerator random) {
        super(delay, random);
        for (VirtualRouter router : routers) {
            String others =
                    routers.stream()
                            .map(VirtualRouter::name)
                            .filter(name -> !name.equals(router.name()))
                            .collect(Collectors.joining("+"));
            FaceSpec spec =
                    new FaceSpec(
                                    "",
                                    FaceUri.of("virtual", others),
                                    FaceUri.of("virtual", router.name()))
                            .withLinkType(
                                    routers.size() == 2
                                            ? LinkType.POINT_TO_POINT
                                            : LinkType.MULTI_ACCESS)
                            .withMtu(Tlv.MAX_PACKET_SIZE);
            ports.put(
                    router.name(),
                    router.faces()
                            .open(
                                    kind.apply(spec),
                                    new End(router.name()),
                                    router.runtime().forwarding()));
        }
    }

    public Face faceAt(String router) {
        return portAt(router).face();
    }

    public FacePort portAt(String router) {
        return requireNonNull(ports.get(router), () -> router + " is not on this link");
    }

    private final class End implements Link {
        private final String router;

        End(String router) {
            this.router = router;
        }

        @Override
        public boolean send(byte[] frame) {
            if (!loses(frame)) {
                ports.forEach(
                        (other, port) -> {
                            if (!other.equals(router)) {
                                port.loop().schedule(delay(), () -> port.receive(frame, router));
                            }
                        });
            }
            return true;
        }

        @Override
        public void close() {}
    }
}
