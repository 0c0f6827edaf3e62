package org.waypost.routing.nlsr;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.rib.RouteEvent;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.routing.nlsr.state.MemoryStorage;
import org.waypost.routing.nlsr.state.SequenceNumbers;
import org.waypost.routing.nlsr.state.Storage;

class FaultsTest {
    @RegisterExtension final LogCapture log = new LogCapture();

    private final NlsrNetwork net = NlsrNetwork.line("a", "b", "c");
    private final Node a = net.node("a");
    private final Node c = net.node("c");

    @Test
    void theFileOfNlsrIsTakenOverAndStaysReadableForIt() throws IOException {
        a.writeState(SequenceNumbers.FILE, "NameLsaSeq 500\nAdjLsaSeq 70\nCorLsaSeq 0");
        net.start();

        assertThat(c.numberOf("a", LsaType.NAME)).isEqualTo(511);
        assertThat(c.numberOf("a", LsaType.ADJACENCY)).isEqualTo(81);
        assertThat(a.readState(SequenceNumbers.FILE))
                .isEqualTo("NameLsaSeq 610\nAdjLsaSeq 180\nCorLsaSeq 100\nFormat 1\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\0\0\0\0",
                "NameLsaSeq 7",
                "NameLsaSeq -1\nAdjLsaSeq x\nCorLsaSeq 0",
                "NameLsaSeq 9999999999999999999\nAdjLsaSeq 1\nCorLsaSeq 0",
                "NameLsaSeq 3\nAdjLsaSeq 3\nCorLsaSeq 0"
            })
    void withABadOrOldFileTheNumbersAreLearntFromPeers(String content) throws IOException {
        a.writeState(SequenceNumbers.FILE, "NameLsaSeq 5000\nAdjLsaSeq 5000\nCorLsaSeq 0");
        net.start();
        a.writeState(SequenceNumbers.FILE, content);
        a.advertising = "/changed 0";

        a.start();
        net.advance(ofSeconds(6));
        assertThat(c.nextHops("/changed")).isEqualTo(Map.of("b", 20L));
        assertThat(c.nextHops("/a")).isEmpty();

        net.advance(ofSeconds(30));
        assertThat(c.numberOf("a", LsaType.ADJACENCY)).isGreaterThan(5011);
        assertThat(a.nextHops("/c")).isEqualTo(Map.of("b", 20L));
        assertThat(log.text()).doesNotContain("Do two routers");
    }

    @Test
    void aNumberThatPeersHoldForOtherContentIsLeftBehind() {
        net.start();
        assertThat(c.numberOf("a", LsaType.NAME)).isEqualTo(1);
        a.storage = new MemoryStorage();
        a.advertising = "/changed 0";

        a.start();
        net.advance(ofSeconds(6));

        assertThat(c.nextHops("/changed")).isEqualTo(Map.of("b", 20L));
    }

    @Test
    void noNumberIsUsedBeforeItIsOnDisk() throws IOException {
        FailingDisk disk = new FailingDisk(new MemoryStorage(), new AtomicBoolean(true));
        a.storage = disk;
        net.start();
        assertThat(a.status().lsdb())
                .noneMatch(lsa -> lsa.origin().equals(NlsrNetwork.routerName("a")));
        assertThat(log.text())
                .containsOnlyOnce(
                        "nlsrSeqNo.txt cannot be written: java.io.IOException: No space left");

        disk.full().set(false);
        net.advance(ofSeconds(30));
        assertThat(c.nextHops("/a")).isEqualTo(Map.of("b", 20L));

        disk.full().set(true);
        for (int change = 0; change < 120; change++) {
            a.advertising = "/a " + change;
            a.reload();
            net.advance(ofMillis(300));
        }
        assertThat(a.numberOf("a", LsaType.NAME)).isEqualTo(100);
        assertThat(a.readState(SequenceNumbers.FILE)).startsWith("NameLsaSeq 100\n");
    }

    @Test
    void aRouterKilledAtAnyMomentOfItsStartComesBack() {
        net.start();
        for (int tasks = 0; tasks < 400; tasks += 23) {
            a.advertising = "/round/" + tasks + " 0";
            a.start();
            AtomicInteger left = new AtomicInteger(tasks);
            net.network.time().runUntil(() -> left.decrementAndGet() < 0, ofSeconds(20));
        }
        a.advertising = "/last 0";
        a.start();
        net.advance(ofSeconds(6));

        assertThat(c.nextHops("/last")).isEqualTo(Map.of("b", 20L));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 150})
    void aPartitionHealsWithEqualLsdbsAndIdleTraffic(int minutes) {
        net.link("c", "d", 10);
        net.start();
        net.advance(ofMinutes(2));
        int idle = framesInTenMinutes();

        net.wire("b", "c").dropEverything();
        for (Node node : List.of(a, net.node("d"))) {
            node.advertising += "\n/new/" + node.name + " 0";
            node.reload();
        }
        net.advance(ofMinutes(minutes));
        net.wire("b", "c").restore();
        net.advance(NlsrNetwork.CONVERGENCE);

        assertThat(a.status().lsdb()).hasSize(8);
        assertThat(net.nodes.values())
                .allSatisfy(
                        node ->
                                assertThat(node.status().lsdb())
                                        .containsExactlyInAnyOrderElementsOf(a.status().lsdb()));
        assertThat(a.nextHops("/new/d")).isEqualTo(Map.of("b", 30L));
        assertThat(framesInTenMinutes()).isBetween(idle * 8 / 10, idle * 12 / 10);
    }

    @ParameterizedTest
    @CsvSource({"-2700, 2700 s behind", "-7200, expired", "3000, 2999 s ahead of"})
    void aClockOffsetIsToleratedAndNamed(long seconds, String named) {
        c.clockOffset = ofSeconds(seconds);
        net.nodes.values().forEach(node -> node.keys = null);
        net.start();
        List<RouteEvent> events = new ArrayList<>();
        a.rib.onChange(events::add);

        net.advance(ofHours(3));

        assertThat(a.nextHops("/c")).isEqualTo(Map.of("b", 20L));
        assertThat(c.nextHops("/a")).isEqualTo(Map.of("b", 20L));
        assertThat(events).isEmpty();
        assertThat(log.text()).contains(named);
    }

    @Test
    void aClockTooFarAheadForItsCertificateIsNamed() {
        c.clockOffset = ofHours(5);
        net.start();

        assertThat(a.nextHops("/c")).isEmpty();
        assertThat(log.text())
                .contains("The hello of /ndn/c/%C1.Router/r was refused: not yet valid")
                .containsPattern(
                        "The clock of neighbour /ndn/c/%C1.Router/r is 1(7999|8000) s ahead");
    }

    private int framesInTenMinutes() {
        AtomicInteger frames = new AtomicInteger();
        net.wires.values().forEach(wire -> wire.dropIf(frame -> frames.incrementAndGet() < 0));
        net.advance(ofMinutes(10));
        return frames.get();
    }

    private record FailingDisk(Storage real, AtomicBoolean full) implements Storage {
        @Override
        public Path defaultDirectory() {
            return real.defaultDirectory();
        }

        @Override
        public Optional<String> faultOfDirectory(Path directory) {
            return real.faultOfDirectory(directory);
        }

        @Override
        public Optional<byte[]> read(Path file) throws IOException {
            return real.read(file);
        }

        @Override
        public void write(Path file, byte[] content) throws IOException {
            if (full.get() && file.startsWith(defaultDirectory())) {
                throw new IOException("No space left on device");
            }
            real.write(file, content);
        }
    }
}
