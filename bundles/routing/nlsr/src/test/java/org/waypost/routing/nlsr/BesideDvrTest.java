package org.waypost.routing.nlsr;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.waypost.routing.dvr.Dvr;

class BesideDvrTest {
    private static void addDvr(Node node, String neighbour) {
        Dvr dvr = new Dvr(node.router.runtime(), node.router.faces(), node.rib);
        node.protocols.install(dvr);
        node.router.addSection(dvr);
        node.forwarderSettings =
                "routing { dvr { name /%1$s\n prefixes { /%1$s }\n face { remote virtual://%2$s } } }"
                        .formatted(node.name, neighbour);
        node.reload();
    }

    @Test
    void theCheaperRouteOverASharedFaceIsUsedAndTheOtherTakesOver() {
        NlsrNetwork net = NlsrNetwork.line("a", "b").start();
        Node a = net.node("a");
        addDvr(a, "b");
        addDvr(net.node("b"), "a");
        net.advance(ofSeconds(1));
        assertThat(a.nextHops("/b")).isEqualTo(Map.of("b", 1L));

        a.protocols.disable("dvr");
        net.advance(Duration.ZERO);

        assertThat(a.nextHops("/b")).isEqualTo(Map.of("b", 10L));
    }
}
