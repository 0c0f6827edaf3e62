package org.waypost.io;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Transport;

/** What transports over IP have in common: their schemes, section, channels and URIs. */
public abstract class IpTransport implements Transport, ConfigSection {
    private final String protocol;
    private final RouterRuntime runtime;
    private volatile List<FaceUri> channels = List.of();
    private volatile boolean configured;

    /** The protocol, such as {@code tcp}, names the transport, its schemes and its section. */
    protected IpTransport(String protocol, RouterRuntime runtime) {
        this.protocol = protocol;
        this.runtime = runtime;
    }

    /**
     * Opens a face for a request that has passed {@link IpUris#peerOf}, while the section is there.
     *
     * @throws FaceException or fails with one
     */
    protected abstract CompletableFuture<Face> dial(InetSocketAddress peer, FaceRequest request);

    /** The step of a change that makes these the transport's channels. */
    protected final Runnable announcing(ConfigBlock section, List<InetSocketAddress> addresses) {
        boolean present = section.isPresent();
        List<FaceUri> uris = addresses.stream().map(each -> FaceUri.ofIp(protocol, each)).toList();
        return () -> {
            configured = present;
            channels = uris;
        };
    }

    protected static FaceException unsupported(String problem) {
        return new FaceException(FaceException.Kind.UNSUPPORTED, problem);
    }

    @Override
    public final String name() {
        return protocol;
    }

    @Override
    public final Set<String> schemes() {
        return Set.of(protocol, protocol + "4", protocol + "6");
    }

    @Override
    public final List<FaceUri> channels() {
        return channels;
    }

    @Override
    public final String path() {
        return "face_system." + protocol;
    }

    @Override
    public final CompletableFuture<FaceUri> canonize(FaceUri uri) {
        return IpUris.canonize(protocol, uri, runtime);
    }

    @Override
    public final CompletableFuture<Face> connect(FaceRequest request) {
        try {
            InetSocketAddress peer = IpUris.peerOf(protocol, request);
            if (!configured) {
                throw unsupported(
                        protocol.toUpperCase(Locale.ROOT)
                                + " is off: the configuration has no section "
                                + path());
            }
            return dial(peer, request);
        } catch (FaceException e) {
            return CompletableFuture.failedFuture(e);
        }
    }
}
