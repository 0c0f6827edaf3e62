package org.waypost.transport.unix;

import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.config.Location;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.io.Connection;
import org.waypost.io.Sockets;
import org.waypost.io.StreamListeners;

/** Accepts local applications on a Unix stream socket. */
@Component(
        service = {Transport.class, ConfigSection.class},
        immediate = true)
public final class UnixTransport implements Transport, ConfigSection, AutoCloseable {
    private static final String DEFAULT_PATH =
            System.getProperty("os.name", "").equals("Linux")
                    ? "/run/nfd/nfd.sock"
                    : "/var/run/nfd/nfd.sock";

    private final FaceTable faces;
    private final StreamListeners listeners;
    private volatile List<FaceUri> channels = List.of();

    @Activate
    public UnixTransport(@Reference Sockets sockets, @Reference FaceTable faces) {
        this.faces = faces;
        listeners = sockets.listeners(name());
        listeners.countRefusalsIn(faces);
    }

    @Override
    public String name() {
        return "unix";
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
        return "face_system.unix";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        Location where = section.location("path");
        String path = section.text("path", DEFAULT_PATH);
        List<UnixDomainSocketAddress> addresses = new ArrayList<>();
        if (path.isEmpty() || path.chars().anyMatch(Character::isISOControl)) {
            section.problem(where, "path needs the name of a socket file, such as " + DEFAULT_PATH);
        } else if (section.isPresent()) {
            addresses.add(UnixDomainSocketAddress.of(where.resolve(path)));
        }
        return listeners
                .change(addresses, where, this::accept)
                .andThen(() -> channels = addresses.stream().map(UnixTransport::uriOf).toList());
    }

    @Deactivate
    @Override
    public void close() {
        listeners.release();
    }

    private void accept(Connection connection) {
        FaceUri remote = FaceUri.of("fd", Integer.toString(connection.descriptor()));
        connection.openFace(
                faces,
                new FaceSpec(name(), remote, uriOf(connection.localAddress()))
                        .withScope(FaceScope.LOCAL)
                        .withSettings(faces.defaults(Persistency.ON_DEMAND)));
    }

    private static FaceUri uriOf(SocketAddress address) {
        return new FaceUri("unix", "", -1, address.toString());
    }
}
