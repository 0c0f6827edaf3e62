package org.waypost.transport.udp;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;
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
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Transport;
import org.waypost.io.IpChannelKeys;
import org.waypost.io.IpUris;
import org.waypost.io.Sockets;
import org.waypost.io.UdpChannels;
import org.waypost.packet.Tlv;

/** Accepts and dials unicast UDP faces, and keeps the multicast ones. */
@Component(
        service = {Transport.class, ConfigSection.class},
        immediate = true)
public final class UdpTransport implements Transport, ConfigSection, AutoCloseable {
    static final String NAME = "udp";

    private static final long DEFAULT_IDLE_SECONDS = 600;

    private final RouterRuntime runtime;
    private final Sockets sockets;
    private final FaceTable faces;
    private final UdpChannels udp;
    private final MulticastFaces multicast;
    private volatile List<FaceUri> channels = List.of();
    private volatile boolean configured;

    @Activate
    public UdpTransport(
            @Reference RouterRuntime runtime,
            @Reference Sockets sockets,
            @Reference FaceTable faces) {
        this.runtime = runtime;
        this.sockets = sockets;
        this.faces = faces;
        udp = sockets.udp(NAME);
        multicast = new MulticastFaces(runtime, faces, udp);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<String> schemes() {
        return Set.of("udp", "udp4", "udp6");
    }

    @Override
    public List<FaceUri> channels() {
        return channels;
    }

    @Override
    public String path() {
        return "face_system.udp";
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
        boolean present = section.isPresent();
        return udp.change(addresses, section.location("port"), policy)
                .andThen(
                        () -> {
                            configured = present;
                            channels = addresses.stream().map(a -> FaceUri.ofIp(NAME, a)).toList();
                            multicast.apply(groups);
                        });
    }

    @Override
    public CompletableFuture<FaceUri> canonize(FaceUri uri) {
        return IpUris.canonize(NAME, uri, runtime);
    }

    @Override
    public CompletableFuture<Face> connect(FaceRequest request) {
        try {
            InetSocketAddress peer = IpUris.peerOf(NAME, request);
            check(request.settings());
            return udp.connect(peer, request.settings());
        } catch (FaceException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Deactivate
    @Override
    public void close() {
        multicast.leave();
        udp.release();
    }

    private void check(FaceSettings settings) {
        if (!configured) {
            throw unsupported("UDP is off: the configuration has no section " + path());
        }
        if (settings.localFields()) {
            throw unsupported("local fields need a local face, and no UDP face is local");
        }
        if (settings.mtu().orElse(FaceSettings.MIN_MTU) < FaceSettings.MIN_MTU) {
            throw unsupported("the MTU must be at least " + FaceSettings.MIN_MTU);
        }
    }

    private static FaceException unsupported(String problem) {
        return new FaceException(FaceException.Kind.UNSUPPORTED, problem);
    }
}
