package org.waypost.routing.nlsr;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.waypost.routing.nlsr.lsa.LsaType;

/** The default timers, on virtual time. */
class FastTimersTest {
    private static final Pattern LINK = Pattern.compile("(?m)^(\\w+):(\\w+) delay=(\\d+)ms");

    @RegisterExtension final LogCapture log = new LogCapture();

    private final NlsrNetwork net = new NlsrNetwork(1);

    FastTimersTest() {
        net.timers = "fast";
    }

    @Test
    void aRingHasItsRoutesSoonAfterItsLastRouterStarts() {
        layRing();
        for (String name : List.of("a", "b", "c", "d")) {
            net.advance(ofSeconds(7));
            net.node(name).start();
        }
        net.advance(ofMillis(500));

        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("b", 20L, "d", 20L));
        assertThat(net.nodes.values())
                .allSatisfy(node -> assertThat(node.status().table()).hasSize(3));
    }

    @Test
    void aDeadRouterIsAvoidedWithinASecond() {
        startRing();
        net.node("b").kill();
        net.advance(ofSeconds(1));

        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("d", 20L));
        assertThat(net.node("d").nextHops("/b")).isEmpty();
    }

    @Test
    void aSilentLinkIsAvoidedWithinASecondAndUsedAgainAsSoon() {
        startRing();
        net.wire("b", "c").dropEverything();
        net.advance(ofSeconds(1));
        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("d", 20L));

        net.advance(ofMinutes(2));
        net.wire("b", "c").restore();
        net.advance(ofSeconds(1));
        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("b", 20L, "d", 20L));
    }

    @Test
    void aFlappingLinkIsLeftOutUntilItHolds() {
        startRing();
        long before = net.node("a").numberOf("b", LsaType.ADJACENCY);
        for (int flap = 0; flap < 20; flap++) {
            net.wire("b", "c").dropEverything();
            net.advance(ofSeconds(3));
            net.wire("b", "c").restore();
            net.advance(ofSeconds(3));
        }
        assertThat(net.node("a").numberOf("b", LsaType.ADJACENCY) - before).isBetween(3L, 8L);
        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("d", 20L));

        net.advance(ofSeconds(5));
        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("b", 20L, "d", 20L));
    }

    @Test
    void aReloadChangesTheTimersAndKeepsTheRoutes() {
        startRing();
        net.timers = "nlsr";
        net.nodes.values().forEach(Node::reload);
        assertThat(net.node("a").faceTo("b").livenessTimeout()).isEmpty();
        net.advance(ofSeconds(20));
        net.node("b").kill();
        net.advance(ofSeconds(10));
        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("b", 20L, "d", 20L));

        net.timers = "fast";
        Stream.of("a", "c", "d").map(net::node).forEach(Node::reload);
        net.advance(ofSeconds(4));
        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("d", 20L));
    }

    @Test
    void theTestbedAvoidsItsBestConnectedRouterWithinTwoSeconds() throws IOException {
        Path file =
                Path.of(System.getProperty("waypost.root"), "../shared/samples/topologies")
                        .resolve("testbed.conf");
        assumeTrue(Files.exists(file), "the sample topologies are absent");
        net.validating = false;
        LINK.matcher(Files.readString(file))
                .results()
                .forEach(
                        link -> {
                            int delay = Integer.parseInt(link.group(3));
                            net.link(link.group(1), link.group(2), delay).setDelay(ofMillis(delay));
                        });
        net.nodes.values().forEach(Node::start);
        net.advance(ofSeconds(30));
        assertThat(net.nodes.values())
                .allSatisfy(
                        node -> assertThat(node.status().table()).hasSize(net.nodes.size() - 1));
        Node hub =
                net.nodes.values().stream()
                        .max(Comparator.comparingInt(node -> node.neighbours.size()))
                        .orElseThrow();

        hub.kill();
        net.nodes.remove(hub.name);
        net.advance(ofSeconds(2));
        List<Map<String, Long>> soon = allNextHops();
        net.advance(ofSeconds(20));

        assertThat(soon).isEqualTo(allNextHops()).noneMatch(hops -> hops.containsKey(hub.name));
        assertThat(soon).filteredOn(Map::isEmpty).hasSize(net.nodes.size());
    }

    private List<Map<String, Long>> allNextHops() {
        return net.nodes.values().stream()
                .flatMap(node -> net.nodes.keySet().stream().map(to -> node.nextHops("/" + to)))
                .toList();
    }

    private void layRing() {
        net.link("a", "b", 10);
        net.link("b", "c", 10);
        net.link("c", "d", 10);
        net.link("d", "a", 10);
    }

    private void startRing() {
        layRing();
        net.nodes.values().forEach(Node::start);
        net.advance(ofSeconds(2));
        assertThat(net.node("a").nextHops("/c")).isEqualTo(Map.of("b", 20L, "d", 20L));
    }
}
