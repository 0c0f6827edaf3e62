package org.waypost.routing.nlsr;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.waypost.packet.Data;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaCodec;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.security.Certificate;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;

/** Packets recorded from NLSR, and what {@code nlsrc status} said of them. */
class CaptureTest {
    private static final Instant RECORDED = Instant.ofEpochSecond(1_797_731_951);

    @RegisterExtension final LogCapture log = new LogCapture();

    private static List<Data> packets() throws Exception {
        List<Data> packets = new ArrayList<>();
        try (InputStream in = CaptureTest.class.getResourceAsStream("/nlsr-link.txt")) {
            for (String line :
                    new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
                if (!line.startsWith("#")) {
                    packets.add(Data.decode(Base64.getDecoder().decode(line)));
                }
            }
        }
        return packets;
    }

    private static List<byte[]> lsas() throws Exception {
        Map<Name, ByteArrayOutputStream> joined = new LinkedHashMap<>();
        for (Data packet : packets()) {
            if (packet.name().get(-1).asSegment().isPresent()) {
                joined.computeIfAbsent(
                                packet.name().prefix(-1), name -> new ByteArrayOutputStream())
                        .writeBytes(packet.content());
            }
        }
        return joined.values().stream().map(ByteArrayOutputStream::toByteArray).toList();
    }

    @Test
    void eachLsaIsEncodedAgainByteForByte() throws Exception {
        assertThat(lsas()).hasSize(6);
        for (byte[] wire : lsas()) {
            assertThat(LsaCodec.encode(LsaCodec.decode(wire))).isEqualTo(wire);
        }
    }

    @Test
    void aDamagedLsaIsMalformedOrSomeOtherLsa() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        List<byte[]> lsas = lsas();
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            byte[] wire = lsas.get(random.nextInt(lsas.size())).clone();
            wire[random.nextInt(wire.length)] = (byte) random.nextInt();
            try {
                assertThat(LsaCodec.encode(LsaCodec.decode(wire))).isNotEmpty();
            } catch (MalformedPacketException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 4999);
    }

    @Test
    void inThePlaceOfRouterAItComesToTheSameStatus() throws Exception {
        NlsrNetwork net = new NlsrNetwork(VirtualNetwork.seeded(1, RECORDED), 1);
        net.link("a", "b", 10);
        Node a = net.node("a");
        a.anchor = Certificate.of(packets().get(0));
        Impostor b = new Impostor(net, "b", "a");
        packets().forEach(b::serve);
        for (String origin : List.of("b", "c")) {
            b.announce(new LsaKey(NlsrNetwork.routerName(origin), LsaType.NAME), 1);
            b.announce(new LsaKey(NlsrNetwork.routerName(origin), LsaType.ADJACENCY), 1);
        }

        a.start();
        net.advance(ofSeconds(45));

        assertThat(a.status().table())
                .extracting(
                        destination ->
                                destination.router() + " " + destination.hops().get(0).cost())
                .containsExactly("/ndn/b/%C1.Router/r 10.0", "/ndn/c/%C1.Router/r 35.0");
        assertThat(a.nextHops("/b")).isEqualTo(Map.of("b", 10L));
        for (int index = 0; index < 100; index++) {
            assertThat(a.nextHops("/c/" + index + "/" + "long".repeat(10)))
                    .isEqualTo(Map.of("b", 35L));
        }
        assertThat(a.status().lsdb())
                .extracting(Lsa::body)
                .contains(
                        new Lsa.Adjacencies(
                                List.of(
                                        new Lsa.Adjacency(
                                                NlsrNetwork.routerName("a"),
                                                "udp4://10.0.1.1:6363",
                                                10),
                                        new Lsa.Adjacency(
                                                NlsrNetwork.routerName("c"),
                                                "udp4://10.0.2.2:6363",
                                                25))));
    }

    @Test
    void itsOwnPacketsHaveTheRecordedForm() throws Exception {
        NlsrNetwork net = NlsrNetwork.line("a", "b");
        net.node("a").advertising = "/a/one 0\n/a/two 0";
        net.start();
        int compared = 0;
        for (Data recorded : packets()) {
            String name = recorded.name().toString();
            if (name.startsWith("/ndn/a/%C1.Router/r/nlsr/INFO")
                    || name.contains("/LSA/a/%C1.Router/r/NAME")) {
                Peer asker = net.node("a").router.neighbour();
                Name prefix = recorded.name().prefix(name.contains("/LSA/") ? -2 : -1);
                Data ours =
                        (Data)
                                asker.fetch(
                                                asker.interest(prefix.toString())
                                                        .canBePrefix(true)
                                                        .mustBeFresh(true)
                                                        .build())
                                        .orElseThrow();

                assertThat(ours.name().size()).isEqualTo(recorded.name().size());
                assertThat(ours.freshnessMillis()).isEqualTo(recorded.freshnessMillis());
                assertThat(ours.finalBlockId()).isEqualTo(recorded.finalBlockId());
                assertThat(withoutDate(ours.content())).isEqualTo(withoutDate(recorded.content()));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(1);
    }

    private static String withoutDate(byte[] content) {
        return new String(content, StandardCharsets.ISO_8859_1)
                .replaceAll("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d", "date");
    }
}
