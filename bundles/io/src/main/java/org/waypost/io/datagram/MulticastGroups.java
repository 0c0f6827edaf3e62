package org.waypost.io.datagram;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.IpText;
import org.waypost.io.UdpChannels;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Backend;
import org.waypost.io.socket.Failures;

/** The multicast faces of one transport. Lives on the loop. */
final class MulticastGroups {
    private static final Logger LOG = LoggerFactory.getLogger(MulticastGroups.class);

    /** A new IPv6 address cannot be bound until the kernel has found it unique, in about 2 s. */
    private static final Duration RETRY = Duration.ofSeconds(1);

    private static final int QUIET_ATTEMPTS = 5;

    private final ForwardingLoop loop;
    private final Backend backend;
    private final String transport;
    private final Map<UdpChannels.Membership, FacePort> ports = new HashMap<>();
    private Cancellable retry = () -> {};

    MulticastGroups(ForwardingLoop loop, Backend backend, String transport) {
        this.loop = loop;
        this.backend = backend;
        this.transport = transport;
    }

    void set(FaceTable faces, List<UdpChannels.Membership> wanted) {
        keepOnly(wanted);
        open(faces, wanted, 1);
    }

    void keepOnly(List<UdpChannels.Membership> wanted) {
        retry.cancel();
        ports.forEach(
                (membership, port) -> {
                    if (!wanted.contains(membership)) {
                        port.close("its interface or multicast setting has changed");
                    }
                });
        ports.keySet().retainAll(wanted);
        ports.values().removeIf(port -> port.face().isClosed());
    }

    private void open(FaceTable faces, List<UdpChannels.Membership> wanted, int attempt) {
        List<UdpChannels.Membership> missing = new ArrayList<>();
        for (UdpChannels.Membership membership : wanted) {
            try {
                if (!ports.containsKey(membership)) {
                    ports.put(
                            membership,
                            new MulticastLink(loop, backend, faces, transport, membership).port());
                }
            } catch (IOException e) {
                missing.add(membership);
                if (attempt == QUIET_ATTEMPTS) {
                    LOG.warn(
                            "There is no multicast face to {} from {} yet: {}",
                            FaceUri.ofIp("udp", membership.group()),
                            IpText.format(membership.source()),
                            Failures.causeOf(e));
                }
            }
        }
        if (!missing.isEmpty()) {
            retry = loop.schedule(RETRY, () -> open(faces, missing, attempt + 1));
        }
    }
}
