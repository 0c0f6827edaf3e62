package org.waypost.routing.nlsr;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.waypost.packet.Name;
import org.waypost.security.Certificate;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.trust.NlsrHierarchy;

class CertificatesTest {
    @RegisterExtension final LogCapture log = new LogCapture();

    private final NlsrNetwork net = NlsrNetwork.line("a", "b", "c");
    private final Node a = net.node("a");

    private NlsrHierarchy.Router keysFor(Duration validity) {
        Credential key =
                a.keys.operator().issue(a.keys.key().key(), net.validFor(validity), net.now());
        return new NlsrHierarchy.Router(a.keys.site(), a.keys.operator(), key);
    }

    @Test
    void aCertificateIsWarnedOfAndReplacedWithoutARestart() {
        a.keys = keysFor(ofHours(1));
        net.start();
        assertThat(log.text())
                .containsPattern(
                        "Certificate /ndn/a/%C1.Router/r/KEY/\\S+ expires at 2027-01-01T01:00:00Z");
        List<Name> changed = new ArrayList<>();
        net.node("c").rib.onChange(event -> changed.add(event.route().prefix()));

        a.keys = keysFor(ofDays(400));
        a.reload();
        net.advance(ofHours(3));

        assertThat(net.node("c").nextHops("/a")).isEqualTo(Map.of("b", 20L));
        assertThat(changed).doesNotContain(Name.parse("/a"));
        assertThat(log.text()).doesNotContain("refused");
    }

    @Test
    void aNewTrustAnchorTakesEffectOnReload() {
        a.anchor =
                NlsrHierarchy.create(
                                Name.parse("/ndn"), net.validFor(ofDays(99)), net.now(), net.random)
                        .root()
                        .certificate();
        net.start();
        assertThat(a.nextHops("/c")).isEmpty();

        a.anchor = net.hierarchy.root().certificate();
        a.reload();
        net.advance(ofSeconds(45));

        assertThat(a.nextHops("/c")).isEqualTo(Map.of("b", 20L));
    }

    @Test
    void theInstanceCertificateIsRenewedBeforeItEnds() {
        KeyChain keys = a.keys.keyChain();
        InstanceKey key = new InstanceKey(a.keys.name(), keys, net.now(), net.random);

        assertThat(key.renew(keys, net.now().plus(ofDays(300)))).isFalse();
        assertThat(key.renew(keys, net.now().plus(ofDays(340)))).isTrue();

        Certificate renewed = key.signer().certificate();
        assertThat(renewed.validity().contains(net.now().plus(ofDays(700)))).isTrue();
        assertThat(renewed.isSignedBy(a.keys.key().certificate())).isTrue();
    }

    @Test
    void aMissingRouterKeyIsNamed() {
        a.keys = net.hierarchy.router(NlsrNetwork.routerName("other"));
        net.start();

        assertThat(log.text())
                .contains("Other routers will not trust /ndn/a/%C1.Router/r, whose key is missing");
        assertThat(net.node("b").nextHops("/a")).isEmpty();
    }
}
