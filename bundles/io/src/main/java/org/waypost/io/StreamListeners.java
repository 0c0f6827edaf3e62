package org.waypost.io;

import java.net.SocketAddress;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.Location;
import org.waypost.api.face.FaceTable;

/** The TCP or Unix listeners of one transport. */
@ProviderType
public interface StreamListeners {
    /** A listener with this many connections takes more only from hosts that have few. */
    int MAX_CONNECTIONS = 10_000;

    /**
     * A change to listen on just these addresses. Listeners that stay are not interrupted, and
     * connections stay open in any case. IPv6 addresses are for IPv6 alone.
     *
     * @param where is named if an address cannot be bound
     * @param acceptor is handed each new connection, on that connection's loop
     */
    ConfigChange change(
            List<? extends SocketAddress> addresses, Location where, Consumer<Connection> acceptor);

    /** Lowers the limit on connections, for a transport that needs this much memory for each. */
    void expectBytesPerConnection(int bytes);

    /** Has refused connections counted in this table, until {@link #release}. */
    void countRefusalsIn(FaceTable faces);

    /**
     * Gives up the claim and forgets the acceptor. New connections wait for a successor; if none
     * comes within 10 seconds, the listeners close.
     */
    void release();
}
