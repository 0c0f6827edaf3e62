package {{package}};

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.waypost.api.config.ConfigException;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.testkit.VirtualLink;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.RoutingContract;

/** The contract adds the tests that every routing protocol must pass. */
class {{Class}}Test extends RoutingContract {
    @Override
    protected Host host(VirtualRouter router) {
        var rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        var protocols = new Protocols(router.runtime(), rib);
        return new Host(rib, protocols, protocols::install, protocols::withdraw);
    }

    @Override
    protected RoutingProtocol create(VirtualRouter router, Rib rib, String neighbour)
            throws ConfigException {
        var protocol = new {{Class}}(router.runtime(), router.faces(), rib);
        router.addSection(protocol).configure("{{name}} { prefix /" + router.name() + " }");
        return protocol;
    }

    @Test
    void aSilentNeighboursRouteExpires() throws ConfigException {
        VirtualNetwork net = VirtualNetwork.seeded(1);
        VirtualLink link = net.link("paris", "rome", ofMillis(10));
        Rib paris = start(net.router("paris"), "rome");
        start(net.router("rome"), "paris");
        net.advance(ofSeconds(10));
        assertThat(paris.routesAt(Name.parse("/rome"))).hasSize(1);

        link.dropEverything();
        net.advance(ofSeconds(20));

        assertThat(paris.routesAt(Name.parse("/rome"))).isEmpty();
    }

    private Rib start(VirtualRouter router, String neighbour) throws ConfigException {
        Host host = host(router);
        host.install().accept(create(router, host.rib(), neighbour));
        return host.rib();
    }
}
