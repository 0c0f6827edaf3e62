package org.waypost.routing.nlsr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.config.ConfigFile;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.routing.linkstate.LinkStateCalculator;
import org.waypost.routing.nlsr.state.MemoryStorage;
import org.waypost.security.KeyChain;
import org.waypost.security.RouterKeys;
import org.waypost.security.SeededRandom;
import org.waypost.strategy.bestroute.BestRouteFactory;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.sync.psync.PSync;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.RoutingContract;

class NlsrContractTest extends RoutingContract {
    private static final String CONFIGURATION =
            """
            general {
              network /ndn
              site /%1$s
              router /%%C1.Router/r
            }
            neighbors {
              neighbor {
                name /ndn/%2$s/%%C1.Router/r
                face-uri virtual://%2$s
              }
            }
            advertising { /%1$s 0 }
            security { validator { trust-anchor { type any } } }
            """;

    private final Map<String, MemoryStorage> disks = new HashMap<>();

    @Override
    protected Host host(VirtualRouter router) {
        router.install(new MulticastFactory()).install(new BestRouteFactory());
        var rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        var protocols = new Protocols(router.runtime(), rib);
        return new Host(rib, protocols, protocols::install, protocols::withdraw);
    }

    @Override
    protected RoutingProtocol create(VirtualRouter router, Rib rib, String neighbour)
            throws ConfigException {
        Nlsr nlsr =
                new Nlsr(
                        new Services(
                                router.runtime(),
                                router.faces(),
                                rib,
                                router.forwarder().strategyChoices(),
                                router.forwarder().contentStore(),
                                new RouterKeys(router.runtime(), KeyChain::new),
                                disks.computeIfAbsent(router.name(), name -> new MemoryStorage()),
                                new SeededRandom(router.runtime().newRandom().nextLong())));
        nlsr.addSyncProtocol(new PSync(router.runtime(), router.faces(), rib));
        nlsr.addCalculator(new LinkStateCalculator());
        String text = CONFIGURATION.formatted(router.name(), neighbour);
        router.addSection(nlsr)
                .configuration()
                .load(List.of(ConfigFile.parse(ConfigSection.ROUTING_FILE, text)));
        return nlsr;
    }
}
