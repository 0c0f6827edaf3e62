package org.waypost.management.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.packet.management.ControlField.ORIGIN;
import static org.waypost.packet.management.ControlField.URI;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.config.ConfigException;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.rib.Rib;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.routing.dvr.Dvr;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class RoutingModuleTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final Rib rib = new RouteTable(router.runtime(), router.faces(), router.fib());
    private final Protocols manager = new Protocols(router.runtime(), rib);
    private final RoutingModule module = new RoutingModule(manager);

    @BeforeEach
    void startDvr() throws ConfigException {
        Dvr dvr = new Dvr(router.runtime(), router.faces(), rib);
        manager.install(dvr);
        router.configuration().add(dvr);
        router.configure("routing { dvr { name /r\n face { remote virtual://s } } }");
    }

    private ControlResponse read(String dataset) throws MalformedPacketException {
        return ControlResponse.decode(module.datasets().get(dataset).read(Name.ROOT).join().get(0));
    }

    private ControlResponse command(String verb, ControlParameters parameters) {
        Peer client = router.peer();
        CommandRequest request =
                new CommandRequest(client.interest("/c").build(), client.face(), parameters);
        return module.commands().get(verb).handler().apply(request).join();
    }

    @Test
    void protocolsAreListedDisabledAndEnabledByOrigin() throws MalformedPacketException {
        ControlParameters dvr = ControlParameters.EMPTY.with(ORIGIN, 127);

        assertThat(command("disable", dvr)).isEqualTo(ControlResponse.ok(dvr));
        assertThat(read("list").text()).isEqualTo("origin=127 name=dvr state=disabled routes=0\n");
        assertThat(read("dvr-status").code()).isEqualTo(404);
        assertThat(command("dvr-config", ControlParameters.EMPTY).code()).isEqualTo(404);

        assertThat(command("enable", dvr).code()).isEqualTo(200);
        assertThat(read("list").text()).contains("state=running");
        assertThat(command("disable", dvr.with(ORIGIN, 128)).code()).isEqualTo(404);
    }

    @Test
    void dvrTakesTheGoodPairsAndNamesTheBadOnes() throws MalformedPacketException {
        ControlResponse response =
                command(
                        "dvr-config",
                        ControlParameters.EMPTY.with(
                                URI, "update_interval_ms=15000&route_ttl_ms=0&x"));

        assertThat(response.body().orElseThrow().require(URI))
                .isEqualTo("update_interval_ms=15000&route_ttl_ms=90000");
        assertThat(response.text()).startsWith("Ignored: route_ttl_ms");
        assertThat(read("dvr-status").text())
                .isEqualTo(
                        "dvr: enabled\nupdate_interval_ms: 15000\nroute_ttl_ms: 90000\nroute_count: 0\n");
    }
}
