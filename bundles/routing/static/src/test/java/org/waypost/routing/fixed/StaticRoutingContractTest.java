package org.waypost.routing.fixed;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.api.config.ConfigException;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.RoutingContract;

class StaticRoutingContractTest extends RoutingContract {
    private static final String CONFIGURATION =
            "routing { static { route { prefix /%1$s\n nexthop virtual://%1$s } } }";

    @TempDir Path state;

    @Override
    protected Host host(VirtualRouter router) {
        var rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        var protocols = new Protocols(router.runtime(), rib);
        return new Host(rib, protocols, protocols::install, protocols::withdraw);
    }

    @Override
    protected RoutingProtocol create(VirtualRouter router, Rib rib, String neighbour)
            throws ConfigException {
        var protocol =
                new StaticRouting(
                        router.runtime(), router.faces(), rib, state.resolve(router.name()));
        router.addSection(protocol).configure(CONFIGURATION.formatted(neighbour));
        return protocol;
    }
}
