package org.waypost.routing.dvr;

import org.waypost.api.config.ConfigException;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.RoutingContract;

class DvrContractTest extends RoutingContract {
    private static final String CONFIGURATION =
            "routing { dvr { name /%1$s\n prefixes { /%1$s }\n face { remote virtual://%2$s } } }";

    @Override
    protected Host host(VirtualRouter router) {
        var rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        var protocols = new Protocols(router.runtime(), rib);
        return new Host(rib, protocols, protocols::install, protocols::withdraw);
    }

    @Override
    protected RoutingProtocol create(VirtualRouter router, Rib rib, String neighbour)
            throws ConfigException {
        var protocol = new Dvr(router.runtime(), router.faces(), rib);
        router.addSection(protocol).configure(CONFIGURATION.formatted(router.name(), neighbour));
        return protocol;
    }
}
