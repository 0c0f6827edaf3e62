package org.waypost.routing.nlsr;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.Persistency;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.api.sync.SyncSession;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Packet;
import org.waypost.packet.Signer;
import org.waypost.rib.RouteTable;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaCodec;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.routing.nlsr.lsa.NameLsaForm;
import org.waypost.security.Credential;
import org.waypost.security.trust.NlsrHierarchy;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** Stands in for the NLSR of a router, and says whatever a test wants. */
final class Impostor {
    private final NlsrNetwork net;
    private final List<Data> served = new ArrayList<>();
    private final SyncSession session;
    private final NlsrNames names;

    /** It answers hellos with a true instance key of its router. */
    final Credential key;

    Impostor(NlsrNetwork net, String name, String neighbour) {
        this.net = net;
        this.names = new NlsrNames(Name.parse("/ndn"), NlsrNetwork.routerName(name));
        this.key = instanceOf(net.hierarchy.router(names.router()));
        VirtualRouter router = net.network.router(name);
        Rib rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        Face face =
                net.network
                        .time()
                        .await(
                                router.faces()
                                        .connect(
                                                new FaceRequest(
                                                        VirtualNetwork.addressOf(neighbour),
                                                        Optional.empty(),
                                                        FaceSettings.of(Persistency.PERMANENT))));
        router.forwarder()
                .contentStore()
                .configure(OptionalLong.of(0), Optional.empty(), Optional.empty());
        Peer application = router.peer().answerAfter(Duration.ZERO, this::answer);
        rib.add(Route.of(Name.ROOT, application.face().id(), Origins.APP));
        SyncProtocol sync = net.sync.factory().apply(router, rib);
        Name prefix = names.syncPrefix(sync.isHopByHop());
        router.choose(prefix.toString(), "multicast");
        rib.add(Route.of(prefix, face.id(), Origins.NLSR).withFlags(Route.CAPTURE));
        session = sync.start(SyncOptions.of(prefix), updates -> {});
    }

    /** A new instance key of a router, whose chain is served from now on. */
    Credential instanceOf(NlsrHierarchy.Router router) {
        Credential instance = NlsrHierarchy.instance(router.key(), net.now(), net.random);
        router.certificates().forEach(certificate -> serve(certificate.data()));
        serve(instance.certificate().data());
        return instance;
    }

    /** Takes precedence over what was served before. */
    void serve(Data data) {
        served.add(0, data);
    }

    void announce(LsaKey lsa, long number) {
        session.publish(names.nameOf(lsa), number);
    }

    /** Announces and serves content as the Name LSA of a router. */
    void publish(String origin, long number, byte[] content, long lastSegment, Signer signer) {
        LsaKey lsa = new LsaKey(NlsrNetwork.routerName(origin), LsaType.NAME);
        Name name = names.nameOf(lsa, number).append(version()).append(NameComponent.segment(0));
        serve(
                Data.builder(name)
                        .freshness(ofMinutes(30))
                        .finalBlockId(NameComponent.segment(lastSegment))
                        .content(content)
                        .sign(signer));
        announce(lsa, number);
        net.advance(ofSeconds(20));
    }

    byte[] nameLsa(String origin, long number, String prefix) {
        Lsa.Prefixes body = new Lsa.Prefixes(Map.of(Name.parse(prefix), 0.0), NameLsaForm.CURRENT);
        return LsaCodec.encode(
                new Lsa(NlsrNetwork.routerName(origin), number, net.now().plus(ofHours(1)), body));
    }

    private NameComponent version() {
        return NameComponent.version(net.now().toEpochMilli());
    }

    private Packet answer(Interest interest) {
        Optional<Data> stored = served.stream().filter(interest::matches).findFirst();
        if (stored.isEmpty()
                && NlsrNames.helloPrefixOf(names.router()).isPrefixOf(interest.name())) {
            return Data.builder(interest.name().append(version())).sign(key);
        }
        return stored.orElse(null);
    }
}
