package org.waypost.management.dispatcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.packet.management.ControlField.ORIGIN;
import static org.waypost.packet.management.ControlParameters.EMPTY;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.rib.Route;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.api.routing.StopReason;
import org.waypost.management.routing.RoutingModule;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlResponse;
import org.waypost.rib.routing.Protocols;

/** {@code /localhost/nfd/routing}, as a client sees it. */
class RoutingManagementTest {
    private static final int OWNER = 200;

    private final ManagedRouter managed = new ManagedRouter();

    private final class OneRoute implements RoutingProtocol {
        @Override
        public String name() {
            return "one";
        }

        @Override
        public int origin() {
            return OWNER;
        }

        @Override
        public void start(RoutingContext context) {
            context.apply(
                    List.of(Route.of(Name.parse("/one"), managed.app.face().id(), OWNER)),
                    List.of());
        }

        @Override
        public void stop(StopReason reason) {}
    }

    @BeforeEach
    void installModule() {
        Protocols protocols = new Protocols(managed.router.runtime(), managed.rib);
        protocols.install(new OneRoute());
        managed.dispatcher.addModule(new RoutingModule(protocols));
        managed.net.time().settle();
    }

    private ControlResponse command(String verb, long origin) {
        return managed.command("routing/" + verb, EMPTY.with(ORIGIN, origin));
    }

    @Test
    void withTheFileOfNfdTheListIsServedAndARefusalSaysWhatToAdd() throws MalformedPacketException {
        ControlResponse refusal = command("disable", OWNER);

        assertThat(refusal.code()).isEqualTo(403);
        assertThat(refusal.text())
                .contains("Add the line routing to authorizations.authorize.privileges");
        assertThat(ControlResponse.decode(managed.dataset("routing/list")).text())
                .isEqualTo("origin=200 name=one state=running routes=1\n");
    }

    @Test
    void withThePrivilegeAProtocolIsDisabledAndEnabled() {
        managed.configure(ManagedRouter.OPEN.replace("extra", "routing"));

        assertThat(command("disable", OWNER).code()).isEqualTo(200);
        assertThat(managed.rib.routesOf(OWNER)).isEmpty();
        assertThat(command("enable", OWNER).code()).isEqualTo(200);
        assertThat(managed.rib.routesOf(OWNER)).hasSize(1);
        assertThat(command("disable", OWNER + 1).code()).isEqualTo(404);
        assertThat(managed.command("routing/disable", EMPTY).code()).isEqualTo(400);
        assertThat(managed.command("routing/dvr-config", EMPTY).code()).isEqualTo(404);
    }
}
