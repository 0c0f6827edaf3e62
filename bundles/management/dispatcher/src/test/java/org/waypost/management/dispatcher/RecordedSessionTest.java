package org.waypost.management.dispatcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.strategy.StrategyName;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.packet.management.CsInfo;
import org.waypost.packet.management.FaceStatus;
import org.waypost.packet.management.FibStatus;
import org.waypost.packet.management.GeneralStatus;
import org.waypost.packet.management.RibStatus;
import org.waypost.packet.management.StrategyStatus;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;

/** Requests of the real nfdc, with the real NFD's answers. */
class RecordedSessionTest {
    private static final Instant RECORDED = Instant.ofEpochSecond(1_797_731_943);

    @SuppressWarnings("ArrayRecordComponent")
    private record Exchange(Interest request, byte[] answer) {
        String verb() {
            return request.name().slice(2, 4).toString();
        }
    }

    @StrategyName("/localhost/nfd/strategy/asf/v=5")
    private static final class NamedLikeAsf implements Strategy {
        @Override
        public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {}
    }

    private static List<Exchange> session() throws Exception {
        var exchanges = new ArrayList<Exchange>();
        try (InputStream in = RecordedSessionTest.class.getResourceAsStream("/nfdc-session.txt")) {
            for (String line :
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .filter(each -> !each.startsWith("#"))
                            .toList()) {
                String[] hex = line.split(" ", 2);
                exchanges.add(
                        new Exchange(
                                Interest.decode(HexFormat.of().parseHex(hex[0])),
                                HexFormat.of().parseHex(hex[1])));
            }
        }
        return exchanges;
    }

    @Test
    void commandsAndFaceQueriesGetNfdsAnswersByteForByte() throws Exception {
        var managed = new ManagedRouter(VirtualNetwork.seeded(1, RECORDED), ManagedRouter.OPEN);
        managed.router.install(new NamedLikeAsf());
        // In the recording the created face is 260, and the last command comes from face 273.
        Peer client = peerWithId(managed, 259);
        var compared = session().stream().filter(each -> each.request().name().size() > 4).toList();
        assertThat(compared).hasSize(14);

        for (Exchange exchange : compared) {
            Peer from = exchange.equals(compared.get(13)) ? peerWithId(managed, 273) : client;
            Data answer = (Data) from.fetch(exchange.request()).orElseThrow();
            assertThat(answer.content()).as(exchange.verb()).isEqualTo(exchange.answer());
        }
    }

    private static Peer peerWithId(ManagedRouter managed, long id) {
        return Stream.generate(managed.router::peer)
                .filter(peer -> peer.face().id() >= id)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void nfdsDatasetsAreWrittenBackAsTheyWereRead() throws Exception {
        for (Exchange exchange : session()) {
            byte[] wire = exchange.answer();
            Stream<byte[]> records =
                    switch (exchange.verb()) {
                        case "/status/general" -> Stream.of(GeneralStatus.decode(wire).encode());
                        case "/cs/info" -> Stream.of(CsInfo.decode(wire).encode());
                        case "/faces/query" ->
                                FaceStatus.decodeAll(wire).stream().map(FaceStatus::encode);
                        case "/fib/list" ->
                                FibStatus.decodeAll(wire).stream().map(FibStatus::encode);
                        case "/rib/list" ->
                                RibStatus.decodeAll(wire).stream().map(RibStatus::encode);
                        case "/strategy-choice/list" ->
                                StrategyStatus.decodeAll(wire).stream().map(StrategyStatus::encode);
                        default -> Stream.of(ControlResponse.decode(wire).encode());
                    };
            var written = new ByteArrayOutputStream();
            records.forEach(written::writeBytes);
            assertThat(written.toByteArray()).as(exchange.verb()).isEqualTo(wire);
        }
    }

    @Test
    void damagedParametersAreDecodedOrRefusedButNeverCrash() throws Exception {
        var random = new Random(5);
        int refused = 0;
        for (Exchange exchange :
                session().stream().filter(each -> each.request().name().size() > 5).toList()) {
            for (int round = 0; round < 500; round++) {
                byte[] wire = exchange.request().name().get(4).value();
                wire[random.nextInt(wire.length)] = (byte) random.nextInt();
                try {
                    ControlParameters decoded = ControlParameters.decode(wire);
                    assertThat(decoded.toString()).doesNotContainPattern("\\p{Cc}");
                    assertThat(ControlParameters.decode(decoded.encode())).isEqualTo(decoded);
                } catch (MalformedPacketException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }
}
