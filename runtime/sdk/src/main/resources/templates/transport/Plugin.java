package {{package}};

import java.net.InetSocketAddress;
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
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.io.Connection;
import org.waypost.io.IpChannelKeys;
import org.waypost.io.IpUris;
import org.waypost.io.Sockets;
import org.waypost.io.StreamListeners;

/**
 * Faces such as {{word}}://192.0.2.1:6364: packets back to back on a TCP connection.
 *
 * <p>The sockets belong to the bundle io, so they stay open while this plugin is upgraded. For a
 * framing of your own, see {@link Connection#setReader} and {@link org.waypost.io.ParkedLink}.
 */
@Component(
        service = {Transport.class, ConfigSection.class},
        immediate = true)
public final class {{Class}} implements Transport, ConfigSection, AutoCloseable {
    private static final String NAME = "{{name}}";
    private static final String SCHEME = "{{word}}";
    private static final int DEFAULT_PORT = 6364;

    private final RouterRuntime runtime;
    private final Sockets sockets;
    private final FaceTable faces;
    private final StreamListeners listeners;
    private List<FaceUri> channels = List.of();

    @Activate
    public {{Class}}(
            @Reference RouterRuntime runtime,
            @Reference Sockets sockets,
            @Reference FaceTable faces) {
        this.runtime = runtime;
        this.sockets = sockets;
        this.faces = faces;
        listeners = sockets.listeners(NAME);
    }

    @Deactivate
    @Override
    public void close() {
        listeners.release();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<String> schemes() {
        return Set.of(SCHEME, SCHEME + "4", SCHEME + "6");
    }

    @Override
    public List<FaceUri> channels() {
        return channels;
    }

    @Override
    public String path() {
        return "face_system." + NAME;
    }

    /** Only reads: a dry run calls this too. The change that it returns binds the port. */
    @Override
    public ConfigChange read(ConfigBlock section) {
        IpChannelKeys keys = IpChannelKeys.read(section, DEFAULT_PORT);
        List<InetSocketAddress> addresses = keys.addresses(section, sockets, false);
        return listeners
                .change(
                        keys.listen() ? addresses : List.of(),
                        section.location("port"),
                        accepted -> open(accepted, faces.defaults(Persistency.ON_DEMAND)))
                .andThen(() -> channels = addresses.stream().map(this::uriOf).toList());
    }

    @Override
    public CompletableFuture<FaceUri> canonize(FaceUri uri) {
        int port = uri.port() < 0 ? DEFAULT_PORT : uri.port();
        return IpUris.canonize(
                SCHEME, new FaceUri(uri.scheme(), uri.host(), port, uri.path()), runtime);
    }

    @Override
    public CompletableFuture<Face> connect(FaceRequest request) {
        try {
            InetSocketAddress peer = IpUris.peerOf(SCHEME, request);
            for (var port : faces.portsOf(NAME)) {
                if (port.face().remoteUri().equals(request.remoteUri())) {
                    throw FaceException.exists(port.face());
                }
            }
            return sockets.dial(peer, connection -> open(connection, request.settings()));
        } catch (FaceException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** Runs on the connection's forwarding thread. */
    private Face open(Connection connection, FaceSettings settings) {
        FaceSpec spec =
                new FaceSpec(
                        NAME,
                        uriOf((InetSocketAddress) connection.remoteAddress()),
                        uriOf((InetSocketAddress) connection.localAddress()));
        return connection.openFace(faces, spec.withSettings(settings)).face();
    }

    private FaceUri uriOf(InetSocketAddress address) {
        return FaceUri.ofIp(SCHEME, address);
    }
}
