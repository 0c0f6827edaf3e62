package org.waypost.boot.ctl;

import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.boot.wire.ControlSocket;
import org.waypost.boot.wire.FrameChannel;
import org.waypost.boot.wire.Launch;

/** Accepts {@code waypost ctl}. Whoever can reach the socket owns the router's files anyway. */
@Component(
        immediate = true,
        service = {})
public final class ControlServer {
    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int MOST_CLIENTS = 64;
    private static final long RETRY_MILLIS = 200;

    private final SessionFactory sessions;
    private final Set<Client> clients = ConcurrentHashMap.newKeySet();
    private @Nullable ControlSocket socket;
    private @Nullable ServerSocketChannel listener;

    @Activate
    public ControlServer(@Reference SessionFactory sessions, BundleContext context)
            throws IOException {
        this.sessions = sessions;
        String state = context.getProperty(Launch.STATE);
        if (state != null) {
            socket = new ControlSocket(Path.of(state));
            ServerSocketChannel opened = socket.listen();
            listener = opened;
            Client.spawn("waypost-ctl", () -> accept(opened));
        }
    }

    @Deactivate
    void stop() throws IOException {
        if (listener != null && socket != null) {
            listener.close();
            socket.remove();
        }
        // A command that is stopping this bundle, or the router, still gets to report its end.
        clients.forEach(Client::closeSoon);
    }

    private void accept(ServerSocketChannel server) {
        while (server.isOpen()) {
            try {
                Client client = new Client(new FrameChannel(server.accept()));
                if (clients.size() >= MOST_CLIENTS) {
                    client.refuse("the router already serves " + MOST_CLIENTS + " consoles.");
                    continue;
                }
                clients.add(client);
                Client.spawn(
                        "waypost-ctl-reader",
                        () -> {
                            client.serve(sessions);
                            clients.remove(client);
                        });
            } catch (IOException e) {
                LOG.debug("The control socket did not accept: {}", e.toString());
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
            }
        }
    }
}
