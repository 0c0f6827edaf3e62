package org.waypost.transport.websocket;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.EventLoop;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.IpText;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.io.Connection;
import org.waypost.io.IpChannelKeys;
import org.waypost.io.Sockets;
import org.waypost.io.StreamListeners;

/** Accepts browsers and other applications on a WebSocket port. */
@Component(
        service = {Transport.class, ConfigSection.class},
        immediate = true)
public final class WebSocketTransport implements Transport, ConfigSection, AutoCloseable {
    private static final String NAME = "websocket";
    private static final int DEFAULT_PORT = 9696;

    /** A codec with an unfinished handshake or message. */
    private static final int CODEC_BYTES = 32 << 10;

    private final Sockets sockets;
    private final FaceTable faces;
    private final StreamListeners listeners;
    private final Set<Handshake> handshakes = ConcurrentHashMap.newKeySet();
    private volatile List<FaceUri> channels = List.of();

    @Activate
    public WebSocketTransport(@Reference Sockets sockets, @Reference FaceTable faces) {
        this.sockets = sockets;
        this.faces = faces;
        listeners = sockets.listeners(NAME);
        listeners.countRefusalsIn(faces);
        listeners.expectBytesPerConnection(CODEC_BYTES);
        onEachLoop(faces.portsOf(NAME), FacePort::loop, WebSocketLink::adopt);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<String> schemes() {
        return Set.of();
    }

    @Override
    public List<FaceUri> channels() {
        return channels;
    }

    @Override
    public String path() {
        return "face_system.websocket";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        IpChannelKeys keys = IpChannelKeys.read(section, DEFAULT_PORT);
        keys.requireAFamily(section);
        List<InetSocketAddress> addresses =
                keys.addresses(section, sockets, section.flag("loopback_only", false));
        LocalOrigins origins = LocalOrigins.read(section.block("local_origins"));
        return listeners
                .change(
                        keys.listen() ? addresses : List.of(),
                        section.location("port"),
                        connection -> accept(connection, origins))
                .andThen(() -> channels = addresses.stream().map(a -> uriOf("ws", a)).toList());
    }

    /** Leaves the faces to a successor. A client in mid-handshake has to connect again. */
    @Deactivate
    @Override
    public void close() {
        listeners.release();
        onEachLoop(List.copyOf(handshakes), Handshake::loop, Handshake::abort);
        onEachLoop(faces.portsOf(NAME), FacePort::loop, WebSocketLink::park);
    }

    private void accept(Connection connection, LocalOrigins origins) {
        Handshake.start(
                connection,
                handshakes,
                (codec, origin) -> {
                    InetSocketAddress remote = (InetSocketAddress) connection.remoteAddress();
                    InetSocketAddress local = (InetSocketAddress) connection.localAddress();
                    boolean isLocal =
                            remote.getAddress().isLoopbackAddress()
                                    && local.getAddress().isLoopbackAddress()
                                    && origin.stream().allMatch(origins::contains);
                    FaceSpec spec =
                            new FaceSpec(NAME, uriOf("wsclient", remote), uriOf("ws", local))
                                    .withScope(isLocal ? FaceScope.LOCAL : FaceScope.NON_LOCAL)
                                    .withSettings(faces.defaults(Persistency.ON_DEMAND));
                    WebSocketLink.open(faces, spec, connection, codec);
                });
    }

    private static FaceUri uriOf(String scheme, InetSocketAddress address) {
        return new FaceUri(scheme, IpText.format(address.getAddress()), address.getPort(), "");
    }

    private static <T> void onEachLoop(
            List<T> items, Function<T, EventLoop> loopOf, Consumer<T> action) {
        items.stream()
                .map(
                        item ->
                                loopOf.apply(item)
                                        .call(
                                                () -> {
                                                    action.accept(item);
                                                    return item;
                                                }))
                .toList()
                .forEach(CompletableFuture::join);
    }
}
