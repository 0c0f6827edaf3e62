package org.waypost.transport.udp;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.Transport;
import org.waypost.io.IpChannelKeys;
import org.waypost.io.IpTransport;
import org.waypost.io.IpUris;
import org.waypost.io.Sockets;
import org.waypost.io.UdpChannels;
import org.waypost.packet.Tlv;

/** Accepts and dials unicast UDP faces, and keeps the multicast ones. */
@Component(
        service = {Transport.class, ConfigSection.class},
        immediate = true)
public final class UdpTransport extends IpTransport implements AutoCloseable {
    static final String NAME = "udp";

    private static final long DEFAULT_IDLE_SECONDS = 600;

    private final Sockets sockets;
    private final FaceTable faces;
    private final UdpChannels udp;
    private final MulticastFaces multicast;

    @Activate
    public UdpTransport(
            @Reference RouterRuntime runtime,
            @Reference Sockets sockets,
            @Reference FaceTable faces) {
        super(NAME, runtime);
        this.sockets = sockets;
        this.faces = faces;
        udp = sockets.udp(NAME);
        multicast = new MulticastFaces(runtime, faces, udp);
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        IpChannelKeys keys = IpChannelKeys.read(section, IpUris.DEFAULT_PORT);
        long idleSeconds = section.integer("idle_timeout", DEFAULT_IDLE_SECONDS, 0, 0xFFFF_FFFFL);
        long mtu =
                section.integer(
                        "unicast_mtu",
                        Tlv.MAX_PACKET_SIZE,
                        FaceSettings.MIN_MTU,
                        Tlv.MAX_PACKET_SIZE);
        if (section.has("keep_alive_interval")) {
            // NFD accepts this key and does nothing with it.
            section.text("keep_alive_interval", "");
        }
        MulticastSettings groups = MulticastSettings.read(section);
        if (groups.groups().isEmpty() && section.isPresent()) {
            keys.requireAFamily(section);
        }
        List<InetSocketAddress> addresses = keys.addresses(section, sockets, false);
        UdpChannels.Policy policy =
                new UdpChannels.Policy(
                        faces, keys.listen(), Duration.ofSeconds(idleSeconds), (int) mtu);
        return udp.change(addresses, section.location("port"), policy)
                .andThen(announcing(section, addresses))
                .andThen(() -> multicast.apply(groups));
    }

    @Override
    protected CompletableFuture<Face> dial(InetSocketAddress peer, FaceRequest request) {
        FaceSettings settings = request.settings();
        if (settings.localFields()) {
            throw unsupported("local fields need a local face, and no UDP face is local");
        }
        if (settings.mtu().orElse(FaceSettings.MIN_MTU) < FaceSettings.MIN_MTU) {
            throw unsupported("the MTU must be at least " + FaceSettings.MIN_MTU);
        }
        return udp.connect(peer, settings);
    }

    @Deactivate
    @Override
    public void close() {
        multicast.leave();
        udp.release();
    }
}
