package org.waypost.testkit.contract;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.Persistency;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.routing.RoutingManager;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.packet.Data;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.VirtualWire;

/**
 * What every routing protocol must do. It runs on the routers {@code a} and {@code b}, which have
 * permanent faces to each other, and each serve a prefix: {@code /a} and {@code /b}.
 */
public abstract class RoutingContract {
    /** A router's RIB and routing manager, and the way to give that a protocol or take it away. */
    public record Host(
            Rib rib,
            RoutingManager manager,
            Consumer<RoutingProtocol> install,
            Consumer<RoutingProtocol> withdraw) {}

    /** Called once a router. Made of {@code RouteTable} and {@code Protocols} in the bundle rib. */
    protected abstract Host host(VirtualRouter router);

    /**
     * A new instance of the service, configured so that the router's prefix and its neighbour's
     * become known. If it is a {@link ConfigSection}, the contract removes that when it leaves.
     *
     * @param neighbour the other router's name; see {@link VirtualNetwork#addressOf}
     */
    protected abstract RoutingProtocol create(VirtualRouter router, Rib rib, String neighbour)
            throws ConfigException;

    @Test
    public final void findsTheNeighboursPrefixAndKeepsIt() throws ConfigException {
        Bench bench = new Bench();
        bench.net.advance(ofMinutes(40));
        bench.a.assertReachesNeighbour();
        bench.b.assertReachesNeighbour();
    }

    @Test
    public final void anUpgradeLeavesNoGapInItsRoutes() throws ConfigException {
        Bench bench = new Bench();
        int faces = bench.a.localFaces().size();
        bench.a.upgrade();
        for (int second = 0; second < 120; second++) {
            bench.a.assertReachesNeighbour();
            bench.b.assertReachesNeighbour();
            bench.net.advance(ofSeconds(1));
        }
        assertThat(bench.a.status().staleRoutes()).as("stale routes").isZero();
        assertThat(bench.a.localFaces()).as("local faces").hasSize(faces);
    }

    @Test
    public final void fallsSilentWhenDisabledAndComesBackWhenEnabled() throws ConfigException {
        Bench bench = new Bench();
        List<Node> both = List.of(bench.a, bench.b);
        both.forEach(node -> node.host.manager().disable(node.protocol.name()));
        bench.net.advance(ofSeconds(10));
        long sent = bench.a.router.status().traffic().outInterests();
        bench.net.advance(ofMinutes(5));
        assertThat(bench.a.router.status().traffic().outInterests())
                .as("Interests sent")
                .isEqualTo(sent);
        assertThat(bench.a.localFaces()).as("local faces").hasSameElementsAs(bench.a.givenFaces);
        assertThat(bench.a.host.rib().routes()).as("routes").isEmpty();

        both.forEach(node -> node.host.manager().enable(node.protocol.name()));
        bench.converge();
    }

    @Test
    public final void recoversAfterItsNeighbourWasSilent() throws ConfigException {
        Bench bench = new Bench();
        bench.wire.dropEverything();
        bench.net.advance(ofMinutes(5));
        bench.wire.restore();
        bench.converge();
    }

    private final class Bench {
        final VirtualNetwork net = VirtualNetwork.seeded(1);
        final VirtualWire wire = net.wire("a", "b", ofMillis(5));
        final Node a = new Node(net, "a", "b");
        final Node b = new Node(net, "b", "a");

        Bench() throws ConfigException {
            converge();
        }

        void converge() {
            net.advance(ofMinutes(3));
            a.assertReachesNeighbour();
            b.assertReachesNeighbour();
        }
    }

    private final class Node {
        final VirtualRouter router;
        final Host host;
        final List<Face> givenFaces;
        RoutingProtocol protocol;
        private final VirtualNetwork net;
        private final String neighbour;
        private final Peer consumer;
        private int requests;

        Node(VirtualNetwork net, String name, String neighbour) throws ConfigException {
            this.net = net;
            this.neighbour = neighbour;
            router = net.router(name);
            host = host(router);
            consumer = router.peer();
            router.serve("/" + name);
            var request =
                    new FaceRequest(
                            VirtualNetwork.addressOf(neighbour),
                            Optional.empty(),
                            router.faces().defaults(Persistency.PERMANENT));
            net.time().await(router.faces().connect(request));
            givenFaces = localFaces();
            protocol = create(router, host.rib(), neighbour);
            host.install().accept(protocol);
        }

        void upgrade() throws ConfigException {
            host.withdraw().accept(protocol);
            if (protocol instanceof ConfigSection section) {
                router.configuration().remove(section);
            }
            net.advance(ofMillis(100));
            protocol = create(router, host.rib(), neighbour);
            host.install().accept(protocol);
            net.time().settle();
        }

        List<Face> localFaces() {
            return router.faces().list().stream().filter(Face::isLocal).toList();
        }

        ProtocolStatus status() {
            assertThat(host.manager().list()).as("the protocols accepted").hasSize(1);
            return host.manager().list().get(0);
        }

        void assertReachesNeighbour() {
            assertThat(status().lastError()).as("its last error").isEmpty();
            assertThat(status().state()).isEqualTo(ProtocolStatus.State.RUNNING);
            assertThat(consumer.fetch("/" + neighbour + "/" + requests++))
                    .as("the answer from /%s after %s", neighbour, net.time().elapsed())
                    .containsInstanceOf(Data.class);
        }
    }
}
