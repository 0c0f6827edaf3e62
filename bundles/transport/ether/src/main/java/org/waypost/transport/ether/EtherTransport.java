package org.waypost.transport.ether;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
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
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.io.InterfaceWatcher;
import org.waypost.io.NetInterface;
import org.waypost.pcap.CaptureShelf;
import org.waypost.pcap.Host;
import org.waypost.pcap.Mac;

/** Unicast and multicast faces straight on Ethernet, through libpcap. */
@Component(
        service = {Transport.class, ConfigSection.class},
        immediate = true)
public final class EtherTransport implements Transport, ConfigSection, AutoCloseable {
    static final String NAME = "ether";

    private final Segments segments;
    private final InterfaceWatcher watcher;
    private volatile Optional<String> offBecause = Optional.of("it has not been configured yet");

    @Activate
    public EtherTransport(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference CaptureShelf shelf) {
        segments = new Segments(faces, runtime.forwarding(), shelf);
        watcher = new InterfaceWatcher(runtime, this::look);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<String> schemes() {
        return Set.of(NAME);
    }

    @Override
    public List<FaceUri> channels() {
        return segments.channels();
    }

    @Override
    public String path() {
        return "face_system.ether";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        EtherSettings settings = EtherSettings.read(section);
        Optional<String> obstacle =
                section.isPresent()
                        ? Host.obstacle()
                        : Optional.of("the configuration has no section " + path());
        if (section.isPresent() && obstacle.isPresent()) {
            section.warning(
                    section.location(), "there will be no Ethernet faces: " + obstacle.get() + ".");
        }
        return () -> {
            offBecause = obstacle;
            if (obstacle.isPresent()) {
                watcher.stop();
                segments.turnOff();
            } else {
                watcher.watch(devices -> segments.follow(settings, devices));
            }
        };
    }

    @Override
    public CompletableFuture<FaceUri> canonize(FaceUri uri) {
        return CompletableFuture.completedFuture(uri).thenApply(any -> macOf(uri).uri());
    }

    @Override
    public CompletableFuture<Face> connect(FaceRequest request) {
        try {
            Mac peer = macOf(request.remoteUri());
            return segments.connect(check(peer, request), peer, request.settings());
        } catch (FaceException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Deactivate
    @Override
    public void close() {
        watcher.stop();
        segments.park();
    }

    /** An interface that was down between two looks has broken its capture: report it as down. */
    private List<NetInterface> look() throws IOException {
        return Host.ethernetInterfaces().stream().map(segments::downIfBroken).toList();
    }

    /** Returns the name of the interface. */
    private String check(Mac peer, FaceRequest request) {
        FaceSettings settings = request.settings();
        if (!peer.uri().equals(request.remoteUri())) {
            throw new FaceException(
                    FaceException.Kind.BAD_URI, request.remoteUri() + " is not canonical");
        }
        offBecause.ifPresent(
                reason -> {
                    throw unsupported("Ethernet is off: " + reason);
                });
        if (settings.persistency() == Persistency.ON_DEMAND) {
            throw unsupported("an outgoing face cannot be on-demand");
        }
        if (peer.isMulticast()) {
            throw unsupported("multicast faces come from the configuration file only");
        }
        if (settings.localFields()) {
            throw unsupported("local fields need a local face, and no Ethernet face is local");
        }
        if (settings.mtu().orElse(FaceSettings.MIN_MTU) < FaceSettings.MIN_MTU) {
            throw unsupported("the MTU must be at least " + FaceSettings.MIN_MTU);
        }
        return request.localUri()
                .filter(local -> local.scheme().equals("dev"))
                .orElseThrow(
                        () -> unsupported("an Ethernet face needs a local URI like dev://eth0"))
                .host();
    }

    private static Mac macOf(FaceUri uri) {
        try {
            return Mac.parse(uri.host());
        } catch (IllegalArgumentException e) {
            throw new FaceException(FaceException.Kind.BAD_URI, uri + ": " + e.getMessage());
        }
    }

    private static FaceException unsupported(String problem) {
        return new FaceException(FaceException.Kind.UNSUPPORTED, problem);
    }
}
