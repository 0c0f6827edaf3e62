package org.waypost.routing.readvertise;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.Face;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.management.dispatcher.Dispatcher;
import org.waypost.management.rib.RibModule;
import org.waypost.management.rib.RibSecurity;
import org.waypost.packet.Data;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.rib.RouteTable;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.KeyType;
import org.waypost.security.RouterKeys;
import org.waypost.security.SeededRandom;
import org.waypost.security.SigningKey;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualLink;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class ReadvertisingTest {
    private static final String PROPAGATE =
            "rib { auto_prefix_propagate { refresh_interval 300 } }";

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter host = net.router("host");
    private final KeyChain keyChain = new KeyChain();
    private final RouteTable rib = new RouteTable(host.runtime(), host.faces(), host.fib());
    private final Readvertising readvertising =
            new Readvertising(
                    host.runtime(),
                    host.faces(),
                    rib,
                    new RouterKeys(host.runtime(), () -> keyChain));
    private final Peer app = host.peer();
    private final List<String> commands = new ArrayList<>();
    private int status = 200;

    @BeforeEach
    void install() throws ConfigException {
        host.configuration().add(readvertising);
    }

    private Credential identity(String name) {
        var credential =
                Credential.selfSigned(
                        SigningKey.generate(
                                Name.parse(name), KeyType.ECDSA, new SeededRandom(name.hashCode())),
                        net.time().now());
        keyChain.add(credential);
        return credential;
    }

    private Route add(String prefix, Face face, int origin, long cost) {
        Route route = Route.of(Name.parse(prefix), face.id(), origin).withCost(cost);
        rib.add(route);
        net.advance(ofSeconds(2));
        return route;
    }

    private Route add(String prefix) {
        return add(prefix, app.face(), Origins.APP, 0);
    }

    private void remove(Route route) {
        rib.remove(route.key());
        net.advance(ofSeconds(1));
    }

    /** Connects a destination that records its commands and answers each with {@link #status}. */
    private Peer connect(String prefix) {
        Peer destination =
                host.peer()
                        .answerAfter(
                                Duration.ofMillis(10),
                                command -> {
                                    try {
                                        commands.add(
                                                command.name().get(3)
                                                        + " "
                                                        + ControlParameters.decode(
                                                                command.name().get(4).value()));
                                    } catch (MalformedPacketException e) {
                                        throw new AssertionError(e);
                                    }
                                    return Data.builder(command.name())
                                            .content(ControlResponse.of(status, "").encode())
                                            .sign(Signer.DIGEST);
                                });
        add(prefix, destination.face(), Origins.STATIC, 0);
        return destination;
    }

    @Test
    void aGatewayThatTrustsTheIdentityReachesTheApplication() throws ConfigException {
        Credential alice = identity("/alice");
        VirtualLink link = net.link("host", "gateway", Duration.ofMillis(5));
        VirtualRouter gateway = net.router("gateway");
        var keys = new RouterKeys(gateway.runtime(), KeyChain::new);
        var security = new RibSecurity(gateway.runtime(), gateway.faces(), keys);
        var gatewayRib = new RouteTable(gateway.runtime(), gateway.faces(), gateway.fib());
        new Dispatcher(gateway.runtime(), gateway.faces(), gateway.fib(), keys)
                .addModule(new RibModule(gateway.runtime(), gateway.faces(), gatewayRib, security));
        gateway.configuration().add(security);
        gateway.configure(
                """
                rib { localhop_security {
                  rule { id all
                    for interest
                    checker { type customized
                      key-locator { type name
                        regex <>* } } }
                  trust-anchor { type base64
                    base64-string "%s" } } }
                """
                        .formatted(alice.certificate().toBase64().replaceAll("\\s", "")));
        host.configure(PROPAGATE);
        app.answerAfter(Duration.ZERO);

        Route route = add("/alice/photos");
        add("/localhop/nfd", link.faceAt("host"), Origins.STATIC, 0);
        assertThat(gateway.peer().fetch("/alice/photos/1")).containsInstanceOf(Data.class);
        remove(route);
        assertThat(gatewayRib.routesOf(Origins.CLIENT)).isEmpty();
    }

    @Test
    void theShortestIdentityIsSentOnceAndWithdrawnWithItsLastRoute() throws ConfigException {
        identity("/alice/phone");
        identity("/alice/nrd");
        identity("/localhost/operator");
        host.configure(PROPAGATE);
        connect("/localhop/nfd");

        Route first = add("/alice/phone/a");
        Route second = add("/alice/b");
        add("/bob");
        add("/localhost/operator/a");
        remove(first);
        assertThat(commands).containsExactly("register {Name=/alice Origin=65 Cost=15}");
        remove(second);
        net.advance(Duration.ofHours(2));
        assertThat(commands).hasSize(2).endsWith("unregister {Name=/alice Origin=65}");
    }

    @Test
    void failuresAreRetriedEverMoreSlowlyAndSuccessIsRefreshed() throws ConfigException {
        identity("/alice");
        host.configure(PROPAGATE);
        add("/alice");
        status = 403;
        connect("/localhop/nfd");

        assertThat(secondsToNextCommand()).isBetween(97L, 100L);
        assertThat(secondsToNextCommand()).isEqualTo(200);
        status = 200;
        assertThat(secondsToNextCommand()).isEqualTo(400);
        assertThat(secondsToNextCommand()).isEqualTo(300);
    }

    private long secondsToNextCommand() {
        int before = commands.size();
        Duration since = net.time().elapsed();
        net.time().runUntil(() -> commands.size() > before, Duration.ofHours(2));
        return net.time().elapsed().minus(since).toSeconds();
    }

    @Test
    void anIdentityMadeLaterIsUsedAndAReloadWithdraws() throws ConfigException {
        host.configure(PROPAGATE);
        connect("/localhop/nfd");
        identity("/alice");
        add("/alice/a");
        host.configure(PROPAGATE);
        host.configure("");
        net.advance(ofSeconds(1));
        assertThat(commands)
                .containsExactly(
                        "register {Name=/alice Origin=65 Cost=15}",
                        "unregister {Name=/alice Origin=65}");
    }

    @Test
    void nlsrHearsOfClientRoutesAtTheirLowestCostAndAgainAfterItsRestart() throws ConfigException {
        host.configure("rib { readvertise_nlsr yes }");
        add("/app");
        add("/client", app.face(), Origins.CLIENT, 9);
        Peer nlsr = connect("/localhost/nlsr");
        add("/client", host.peer().face(), Origins.CLIENT, 4);
        nlsr.port().close("restart");
        net.advance(Duration.ofHours(3));
        connect("/localhost/nlsr");

        assertThat(commands)
                .containsExactly(
                        "register {Name=/client Origin=65 Cost=9}",
                        "register {Name=/client Origin=65 Cost=4}",
                        "register {Name=/client Origin=65 Cost=4}");
    }

    @Test
    void aRouteThatGoesWhileItsCommandIsUnderWayIsWithdrawn() throws ConfigException {
        host.configure("rib { readvertise_nlsr yes }");
        connect("/localhost/nlsr");
        for (int i = 0; i < 50; i++) {
            rib.add(Route.of(Name.parse("/c/" + i), app.face().id(), Origins.CLIENT));
        }
        rib.flush(Origins.CLIENT);
        net.advance(Duration.ofHours(2));

        var registered = new HashSet<String>();
        for (String command : commands) {
            String name = command.replaceAll(".*Name=(\\S+).*", "$1");
            registered.remove(name);
            if (command.startsWith("register")) {
                registered.add(name);
            }
        }
        assertThat(commands).anyMatch(command -> command.startsWith("register"));
        assertThat(registered).isEmpty();
    }

    @Test
    void stoppingWithdrawsNothingAndSendsNoMore() throws ConfigException {
        host.configure("rib { readvertise_nlsr yes }");
        connect("/localhost/nlsr");
        add("/client", app.face(), Origins.CLIENT, 0);
        readvertising.close();
        net.advance(Duration.ofHours(3));
        assertThat(commands).hasSize(1);
    }

    @Test
    void aGatewayCannotPropagate() {
        assertThatThrownBy(
                        () ->
                                host.configure(
                                        "rib { localhop_security { }\n auto_prefix_propagate { } }"))
                .hasMessageContaining("cannot be used with localhop_security");
    }
}
