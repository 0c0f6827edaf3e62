package org.waypost.io;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.Location;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.LinkType;

/** The UDP sockets of one transport: one per channel, shared by its faces. */
@ProviderType
public interface UdpChannels {
    /** A channel with this many faces that peers made makes more only for hosts that have few. */
    int MAX_ACCEPTED_FACES = 10_000;

    /**
     * How unicast faces are made.
     *
     * @param listen whether a datagram from a new peer makes a face
     * @param mtu for a face that asks for none
     */
    record Policy(FaceTable faces, boolean listen, Duration idleTimeout, int mtu) {}

    /** A multicast face: a group on one interface, and the address to send from. */
    record Membership(
            InetSocketAddress group, int interfaceIndex, InetAddress source, LinkType linkType) {}

    /**
     * A change to have just these channels. One that is dropped serves its faces until they close.
     *
     * @param where is named if an address cannot be bound
     */
    ConfigChange change(List<InetSocketAddress> addresses, Location where, Policy policy);

    /** Opens a face on the channel of the peer's IP family, or fails with a FaceException. */
    CompletableFuture<Face> connect(InetSocketAddress remote, FaceSettings settings);

    /** Opens and closes multicast faces to have just these. One that fails is tried again. */
    void setGroups(FaceTable faces, Set<Membership> wanted);

    /**
     * Gives up the claim. Packets go on flowing; if no successor comes within 10 seconds, the
     * channels close.
     */
    void release();
}
