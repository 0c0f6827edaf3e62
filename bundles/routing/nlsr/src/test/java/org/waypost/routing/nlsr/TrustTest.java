package org.waypost.routing.nlsr;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.packet.ValidityPeriod;
import org.waypost.routing.nlsr.config.Limits;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.security.Credential;
import org.waypost.security.KeyType;
import org.waypost.security.SigningKey;
import org.waypost.security.trust.NlsrHierarchy;
import org.waypost.testkit.Peer;

/** Router a has one neighbour, b, which relays what is said in the name of c. */
class TrustTest {
    private static final Name C = NlsrNetwork.routerName("c");

    @RegisterExtension final LogCapture log = new LogCapture();

    private final NlsrNetwork net = NlsrNetwork.line("a", "b");
    private final Node a = net.node("a");
    private final Impostor b = new Impostor(net, "b", "a");

    enum Forgery {
        UNKNOWN_ROOT("unknown signer"),
        EXPIRED_CERTIFICATE("expired: certificate"),
        OPERATOR_OF_ANOTHER_SITE("wrong signer"),
        KEY_OF_ANOTHER_ROUTER("wrong signer"),
        ONLY_A_DIGEST("wrong signer");

        final String reason;

        Forgery(String reason) {
            this.reason = reason;
        }
    }

    private Signer forge(Forgery forgery, Name victim) {
        NlsrHierarchy.Router genuine = net.hierarchy.router(victim);
        NlsrHierarchy.Router other = net.hierarchy.router(NlsrNetwork.routerName("other"));
        SigningKey key = SigningKey.generate(victim, KeyType.ECDSA, net.random);
        ValidityPeriod valid = net.validFor(ofDays(100));
        return switch (forgery) {
            case UNKNOWN_ROOT -> {
                NlsrHierarchy strange =
                        NlsrHierarchy.create(Name.parse("/ndn"), valid, net.now(), net.random);
                b.serve(strange.root().certificate().data());
                yield b.instanceOf(strange.router(victim));
            }
            case EXPIRED_CERTIFICATE -> {
                Credential expired =
                        genuine.operator().issue(key, net.validFor(ofHours(-1)), net.now());
                yield b.instanceOf(
                        new NlsrHierarchy.Router(genuine.site(), genuine.operator(), expired));
            }
            case OPERATOR_OF_ANOTHER_SITE ->
                    b.instanceOf(
                            new NlsrHierarchy.Router(
                                    other.site(),
                                    other.operator(),
                                    other.operator().issue(key, valid, net.now())));
            case KEY_OF_ANOTHER_ROUTER -> b.instanceOf(other);
            case ONLY_A_DIGEST -> Signer.DIGEST;
        };
    }

    private Credential genuineKey() {
        return b.instanceOf(net.hierarchy.router(C));
    }

    private void start() {
        a.start();
        net.advance(ofSeconds(30));
    }

    @ParameterizedTest
    @EnumSource
    void aForgedLsaChangesNothingAndDoesNotBlockTheRealOne(Forgery forgery) {
        start();
        List<Route> before = a.rib.routes();

        b.publish("c", 1, b.nameLsa("c", 1, "/stolen"), 0, forge(forgery, C));
        assertThat(a.numberOf("c", LsaType.NAME)).isZero();
        assertThat(a.rib.routes()).isEqualTo(before);
        assertThat(log.text())
                .containsPattern(
                        "The NAME LSA of /ndn/c/%C1.Router/r is not used: .*" + forgery.reason);

        b.publish("c", 1, b.nameLsa("c", 1, "/real"), 0, genuineKey());
        net.advance(ofMinutes(1));
        assertThat(a.status().lsdb())
                .flatExtracting(lsa -> lsa.prefixes().keySet())
                .contains(Name.parse("/real"));
    }

    @ParameterizedTest
    @EnumSource
    void aForgedHelloMakesNoAdjacency(Forgery forgery) {
        Name neighbour = NlsrNetwork.routerName("b");
        Name hello =
                new NlsrNames(Name.parse("/ndn"), NlsrNetwork.routerName("a")).helloTo(neighbour);
        b.serve(
                Data.builder(hello.append(NameComponent.version(net.now().toEpochMilli())))
                        .sign(forge(forgery, neighbour)));

        start();

        assertThat(a.status().neighbours().get(0).active()).isFalse();
        assertThat(a.numberOf("a", LsaType.ADJACENCY)).isZero();
        assertThat(a.rib.routesOf(Origins.NLSR))
                .extracting(Route::prefix)
                .containsExactly(neighbour);
        assertThat(log.text())
                .contains("The hello of /ndn/b/%C1.Router/r was refused: " + forgery.reason);
    }

    @Test
    void aRouterCannotSpeakForAnotherInsideItsOwnLsa() {
        start();
        b.publish("b", 1, b.nameLsa("c", 1, "/stolen"), 0, b.key);

        assertThat(a.numberOf("c", LsaType.NAME) + a.numberOf("b", LsaType.NAME)).isZero();
        assertThat(log.text())
                .contains("was refused: it holds the NAME LSA of /ndn/c/%C1.Router/r");
    }

    @Test
    void malformedAndOversizedLsasAreRefusedAtTheFirstSegment() {
        start();
        b.publish("c", 1, new byte[] {1, 2, 3}, 0, genuineKey());
        b.publish("c", 2, new byte[4400], 1_000_000, genuineKey());

        assertThat(a.numberOf("c", LsaType.NAME)).isZero();
        assertThat(log.text())
                .containsOnlyOnce("it is malformed")
                .containsOnlyOnce("an LSA has at most 33554432 bytes");
    }

    @Test
    void anAbsurdNumberForOurOwnLsaIsIgnored() {
        start();
        long number = a.numberOf("a", LsaType.NAME);
        b.announce(new LsaKey(NlsrNetwork.routerName("a"), LsaType.NAME), Long.MAX_VALUE);
        net.advance(ofSeconds(5));

        assertThat(a.numberOf("a", LsaType.NAME)).isEqualTo(number);
        assertThat(log.text()).contains("a number above 2^62");
    }

    @Test
    void aForgedHelloDoesNotLingerInTheCache() {
        Name hello =
                new NlsrNames(Name.parse("/ndn"), NlsrNetwork.routerName("a"))
                        .helloTo(NlsrNetwork.routerName("b"));
        b.serve(
                Data.builder(hello.append(NameComponent.version(1)))
                        .freshness(ofDays(1))
                        .sign(Signer.DIGEST));
        start();
        assertThat(a.status().neighbours().get(0).active()).isFalse();

        b.serve(Data.builder(hello.append(NameComponent.version(2))).sign(b.key));
        net.advance(ofMinutes(3));

        assertThat(a.status().neighbours().get(0).active()).isTrue();
    }

    @Test
    void aForgedCertificateDoesNotLingerInTheCache() {
        start();
        Credential key = genuineKey();
        b.serve(Data.builder(key.certificate().name()).freshness(ofDays(1)).sign(Signer.DIGEST));
        b.publish("c", 1, b.nameLsa("c", 1, "/real"), 0, key);
        assertThat(a.numberOf("c", LsaType.NAME)).isZero();

        b.serve(key.certificate().data());
        net.advance(ofMinutes(3));

        assertThat(a.numberOf("c", LsaType.NAME)).isEqualTo(1);
    }

    @Test
    void aForgedSyncReplyDoesNotLingerInTheCache() {
        start();
        Name name =
                new NlsrNames(Name.parse("/ndn"), C)
                        .syncPrefix(a.sync.isHopByHop())
                        .append("forged");
        Data forged = Data.builder(name).freshness(ofDays(1)).sign(Signer.DIGEST);
        Peer forger = a.router.peer().answerAfter(Duration.ZERO, interest -> forged);
        a.rib.add(Route.of(name, forger.face().id(), Origins.APP));
        Peer asker = a.router.peer();
        assertThat(asker.fetch(asker.interest(name.toString()).build())).isPresent();
        a.rib.remove(Route.of(name, forger.face().id(), Origins.APP).key());

        net.advance(ofSeconds(61));

        assertThat(
                        net.network
                                .time()
                                .await(
                                        a.router
                                                .forwarder()
                                                .contentStore()
                                                .peek(asker.interest(name.toString()).build())))
                .isEmpty();
    }

    @Test
    void anAbsurdNumberDoesNotHideLaterLsas() {
        net.link("a", "d", 10);
        Node d = net.node("d").start();
        start();
        for (long number : new long[] {Long.MAX_VALUE, -1}) {
            b.announce(new LsaKey(NlsrNetwork.routerName("d"), LsaType.NAME), number);
            net.advance(ofSeconds(5));
        }

        d.advertising = "/later 0";
        d.reload();
        net.advance(NlsrNetwork.CONVERGENCE);

        assertThat(a.nextHops("/later")).containsOnlyKeys("d");
    }

    @Test
    void theHighestBelievableNumberIsOutbid() {
        net.link("a", "d", 10);
        Node d = net.node("d").start();
        start();
        long highest = Limits.SEQUENCE_NUMBER + net.now().toEpochMilli();
        b.announce(new LsaKey(NlsrNetwork.routerName("d"), LsaType.NAME), highest);
        net.advance(ofSeconds(5));

        d.advertising = "/later 0";
        d.start();
        net.advance(NlsrNetwork.CONVERGENCE);

        assertThat(a.numberOf("d", LsaType.NAME)).isGreaterThan(highest);
        assertThat(a.nextHops("/later")).containsOnlyKeys("d");
    }
}
