package org.waypost.transport.tcp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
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
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.io.Connection;
import org.waypost.io.IpChannelKeys;
import org.waypost.io.IpTransport;
import org.waypost.io.IpUris;
import org.waypost.io.NetworkFilter;
import org.waypost.io.Sockets;
import org.waypost.io.StreamListeners;

/** Accepts and dials TCP faces. */
@Component(
        service = {Transport.class, ConfigSection.class},
        immediate = true)
public final class TcpTransport extends IpTransport implements AutoCloseable {
    private static final String NAME = "tcp";

    private final Sockets sockets;
    private final FaceTable faces;
    private final StreamListeners listeners;
    private volatile Predicate<InetAddress> localAddresses = address -> false;

    @Activate
    public TcpTransport(
            @Reference RouterRuntime runtime,
            @Reference Sockets sockets,
            @Reference FaceTable faces) {
        super(NAME, runtime);
        this.sockets = sockets;
        this.faces = faces;
        listeners = sockets.listeners(NAME);
        listeners.countRefusalsIn(faces);
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        IpChannelKeys keys = IpChannelKeys.read(section, IpUris.DEFAULT_PORT);
        keys.requireAFamily(section);
        NetworkFilter local = NetworkFilter.ofLocalAddresses(section.block("local"));
        List<InetSocketAddress> addresses = keys.addresses(section, sockets, false);
        return listeners
                .change(
                        keys.listen() ? addresses : List.of(),
                        section.location("port"),
                        accepted ->
                                open(
                                        accepted,
                                        local::accepts,
                                        faces.defaults(Persistency.ON_DEMAND)))
                .andThen(announcing(section, addresses))
                .andThen(() -> localAddresses = local::accepts);
    }

    @Override
    protected CompletableFuture<Face> dial(InetSocketAddress peer, FaceRequest request) {
        check(peer, request);
        return sockets.dial(
                peer,
                connection -> {
                    // Another request for the same peer may have been quicker.
                    refuseSecondFace(request.remoteUri());
                    return open(connection, localAddresses, request.settings());
                });
    }

    @Deactivate
    @Override
    public void close() {
        listeners.release();
    }

    private void check(InetSocketAddress peer, FaceRequest request) {
        FaceUri uri = request.remoteUri();
        if (request.settings().localFields() && !peer.getAddress().isLoopbackAddress()) {
            throw unsupported("local fields need a face to a loopback address");
        }
        if (request.settings().mtu().isPresent()) {
            throw unsupported("a TCP face has no MTU to set");
        }
        refuseSecondFace(uri);
        if (channels().stream().noneMatch(channel -> channel.scheme().equals(uri.scheme()))) {
            throw new FaceException(
                    FaceException.Kind.UNREACHABLE, "there is no " + uri.scheme() + " channel");
        }
    }

    private void refuseSecondFace(FaceUri remote) {
        for (FacePort port : faces.portsOf(NAME)) {
            if (port.face().remoteUri().equals(remote)) {
                throw FaceException.exists(port.face());
            }
        }
    }

    private Face open(
            Connection connection, Predicate<InetAddress> localTest, FaceSettings wanted) {
        InetSocketAddress remote = (InetSocketAddress) connection.remoteAddress();
        InetSocketAddress local = (InetSocketAddress) connection.localAddress();
        boolean isLocal = localTest.test(remote.getAddress()) && localTest.test(local.getAddress());
        if (wanted.localFields() && !isLocal) {
            throw unsupported("local fields need a face that " + path() + ".local makes local");
        }
        FaceSpec spec =
                new FaceSpec(NAME, FaceUri.ofIp(NAME, remote), FaceUri.ofIp(NAME, local))
                        .withScope(isLocal ? FaceScope.LOCAL : FaceScope.NON_LOCAL)
                        .withSettings(wanted)
                        .withAllowedPersistencies(EnumSet.allOf(Persistency.class));
        return connection.openFace(faces, spec).face();
    }
}
