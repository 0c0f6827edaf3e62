package org.waypost.management.dispatcher;

import static org.waypost.packet.management.ControlField.NAME;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.client.AppFace;
import org.waypost.client.SegmentFetcher;
import org.waypost.management.cs.CsModule;
import org.waypost.management.faces.FacesModule;
import org.waypost.management.fib.FibModule;
import org.waypost.management.rib.RibModule;
import org.waypost.management.rib.RibSecurity;
import org.waypost.management.status.StatusModule;
import org.waypost.management.strategychoice.StrategyChoiceModule;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.InterestBuilder;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.rib.RouteTable;
import org.waypost.security.KeyChain;
import org.waypost.security.RouterKeys;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** A router on virtual time with the dispatcher and all of NFD's modules, and a client for it. */
final class ManagedRouter {
    static final long FIB_BYTES = 1 << 20;
    static final String OPEN =
            """
            authorizations { authorize { certfile any
              privileges { faces
                fib
                cs
                strategy-choice
                extra } } }
            rib {
              localhost_security { trust-anchor { type any } }
              prefix_announcement_validation { trust-anchor { type any } } }
            """;

    final VirtualNetwork net;
    final VirtualRouter router;
    final KeyChain keyChain = new KeyChain();
    final RouterKeys keys;
    final RouteTable rib;
    final Peer app;
    final FacesModule facesModule;
    Dispatcher dispatcher;
    RibSecurity ribSecurity;
    RibModule ribModule;
    private final Random random = new Random(1);

    ManagedRouter() {
        this(VirtualNetwork.seeded(1), OPEN);
    }

    ManagedRouter(VirtualNetwork net, String configuration) {
        this.net = net;
        router = net.router("r");
        router.forwarder().install(new FakeUdp(router));
        keys = new RouterKeys(router.runtime(), () -> keyChain);
        rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        facesModule = new FacesModule(router.faces());
        newRibModule();
        own(ribSecurity);
        startDispatcher();
        configure(configuration);
        app = router.peer();
    }

    void newRibModule() {
        ribSecurity = new RibSecurity(router.runtime(), router.faces(), keys);
        ribModule = new RibModule(router.runtime(), router.faces(), rib, ribSecurity);
    }

    void startDispatcher() {
        dispatcher = new Dispatcher(router.runtime(), router.faces(), router.fib(), keys);
        List.of(
                        new StatusModule(router.forwarder().monitor()),
                        facesModule,
                        new FibModule(router.fib(), router.faces(), FIB_BYTES),
                        new CsModule(router.forwarder().contentStore()),
                        new StrategyChoiceModule(router.forwarder().strategyChoices()),
                        ribModule)
                .forEach(dispatcher::addModule);
        own(dispatcher);
    }

    void own(ConfigSection owner) {
        try {
            net.time().settle();
            router.configuration().add(owner);
            net.time().settle();
        } catch (ConfigException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    void configure(String text) {
        try {
            router.configure(text);
        } catch (ConfigException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    static ControlParameters named(String prefix) {
        return ControlParameters.EMPTY.with(NAME, Name.parse(prefix));
    }

    /** A command to be signed; the verb is under /localhost/nfd unless it starts with a slash. */
    InterestBuilder request(String verb, ControlParameters parameters) {
        Name name = Name.parse(verb.startsWith("/") ? verb : "/localhost/nfd/" + verb);
        return Interest.builder(name.append(NameComponent.generic(parameters.encode())))
                .nonce(random.nextInt())
                .lifetime(Duration.ofMinutes(1));
    }

    Interest sign(InterestBuilder request, Signer signer) {
        byte[] nonce = new byte[8];
        random.nextBytes(nonce);
        return request.sign(signer, now(), nonce);
    }

    Interest signed(String verb, ControlParameters parameters) {
        return sign(request(verb, parameters), Signer.DIGEST);
    }

    long now() {
        return net.time().now().toEpochMilli();
    }

    ControlResponse command(String verb, ControlParameters parameters) {
        return send(app, signed(verb, parameters));
    }

    ControlResponse send(Peer from, Interest command) {
        ControlResponse response = responseIn((Data) from.fetch(command).orElseThrow());
        net.advance(Duration.ofMillis(1));
        return response;
    }

    static ControlResponse responseIn(Data reply) {
        try {
            return ControlResponse.decode(reply.content());
        } catch (MalformedPacketException e) {
            throw new AssertionError(e);
        }
    }

    Interest discovery(String dataset) {
        return app.interest("/localhost/nfd/" + dataset)
                .canBePrefix(true)
                .mustBeFresh(true)
                .lifetime(Duration.ofMinutes(1))
                .build();
    }

    Data firstSegment(String dataset) {
        return (Data) app.fetch(discovery(dataset)).orElseThrow();
    }

    byte[] dataset(String name) {
        try (AppFace face = AppFace.open(router.runtime(), router.faces(), "reader")) {
            return net.time()
                    .await(new SegmentFetcher(face).fetch(Name.parse("/localhost/nfd/" + name)))
                    .content();
        }
    }
}
