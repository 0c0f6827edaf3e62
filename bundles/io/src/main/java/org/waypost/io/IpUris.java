package org.waypost.io;

import static org.waypost.io.IpTransport.unsupported;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.waypost.api.Cancellable;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;

/** The face URIs of TCP and UDP. */
public final class IpUris {
    public static final int DEFAULT_PORT = 6363;
    public static final int DEFAULT_MULTICAST_PORT = 56363;

    private static final Duration LOOK_UP_TIMEOUT = Duration.ofSeconds(4);

    private IpUris() {}

    /** Resolves the host name in the background, and fills in the IP family and the port. */
    public static CompletableFuture<FaceUri> canonize(
            String protocol, FaceUri uri, RouterRuntime runtime) {
        CompletableFuture<FaceUri> result = new CompletableFuture<>();
        Optional<InetAddress> numeric = uri.ipAddress();
        if (uri.host().isEmpty() || uri.port() == 0) {
            result.completeExceptionally(badUri(uri, "needs a host, and a port above 0"));
        } else if (numeric.isPresent()) {
            choose(protocol, uri, List.of(numeric.get()))
                    .ifPresentOrElse(
                            result::complete,
                            () -> result.completeExceptionally(badUri(uri, "mixes IPv4 and IPv6")));
        } else {
            lookUp(protocol, uri, runtime, result);
        }
        return result;
    }

    /**
     * The peer that a request for an outgoing face names.
     *
     * @throws FaceException if the URI is not canonical, or the request is one that neither TCP nor
     *     UDP can meet
     */
    public static InetSocketAddress peerOf(String protocol, FaceRequest request) {
        FaceUri uri = request.remoteUri();
        InetSocketAddress peer =
                uri.ipAddress()
                        .filter(address -> uri.port() > 0)
                        .map(address -> new InetSocketAddress(address, uri.port()))
                        .filter(address -> FaceUri.ofIp(protocol, address).equals(uri))
                        .orElseThrow(() -> badUri(uri, "is not canonical"));
        if (request.localUri().isPresent()) {
            throw unsupported("a " + protocol + " face cannot be given a local URI");
        }
        if (request.settings().persistency() == Persistency.ON_DEMAND) {
            throw unsupported("an outgoing face cannot be on-demand");
        }
        if (peer.getAddress().isMulticastAddress()) {
            throw unsupported("multicast faces come from the configuration file only");
        }
        return peer;
    }

    private static void lookUp(
            String protocol,
            FaceUri uri,
            RouterRuntime runtime,
            CompletableFuture<FaceUri> result) {
        Consumer<String> fail =
                why ->
                        result.completeExceptionally(
                                new FaceException(
                                        FaceException.Kind.UNREACHABLE, uri.host() + " " + why));
        Cancellable timeout =
                runtime.control().schedule(LOOK_UP_TIMEOUT, () -> fail.accept("got no DNS answer"));
        result.whenComplete((canonical, failure) -> timeout.cancel());
        Runnable lookUp =
                () -> {
                    try {
                        choose(protocol, uri, List.of(InetAddress.getAllByName(uri.host())))
                                .ifPresentOrElse(
                                        result::complete,
                                        () -> fail.accept("has no " + uri.scheme() + " address"));
                    } catch (UnknownHostException e) {
                        fail.accept("is not a known host name");
                    }
                };
        try {
            runtime.background().execute(lookUp);
        } catch (RejectedExecutionException e) {
            fail.accept("was not looked up: the router is too busy");
        }
    }

    private static Optional<FaceUri> choose(String protocol, FaceUri uri, List<InetAddress> found) {
        return found.stream()
                .map(address -> new InetSocketAddress(address, portOf(uri, address)))
                .map(address -> FaceUri.ofIp(protocol, address))
                .filter(candidate -> candidate.scheme().startsWith(uri.scheme()))
                .findFirst();
    }

    private static int portOf(FaceUri uri, InetAddress address) {
        if (uri.port() > 0) {
            return uri.port();
        }
        return address.isMulticastAddress() ? DEFAULT_MULTICAST_PORT : DEFAULT_PORT;
    }

    private static FaceException badUri(FaceUri uri, String problem) {
        return new FaceException(FaceException.Kind.BAD_URI, uri + " " + problem);
    }
}
