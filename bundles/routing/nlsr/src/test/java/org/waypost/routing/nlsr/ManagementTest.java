package org.waypost.routing.nlsr;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.waypost.api.rib.Origins;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.packet.TlvReader;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaCodec;
import org.waypost.routing.nlsr.state.SavedPrefixes;
import org.waypost.testkit.Peer;

class ManagementTest {
    private static final String LOCAL = "/localhost/nlsr/";
    private static final String REMOTE = "/ndn/a/%C1.Router/r/nlsr/";

    @RegisterExtension final LogCapture log = new LogCapture();

    private final NlsrNetwork net = NlsrNetwork.line("a", "b").start();
    private final Node a = net.node("a");
    private final Node b = net.node("b");

    private static ControlParameters prefix(String name) {
        return ControlParameters.EMPTY.with(ControlField.NAME, Name.parse(name));
    }

    private ControlResponse send(
            Node from, String verb, ControlParameters parameters, Signer signer)
            throws MalformedPacketException {
        Interest command =
                Interest.builder(
                                Name.parse(verb).append(NameComponent.generic(parameters.encode())))
                        .mustBeFresh(true)
                        .nonce(net.random.nextInt())
                        .signInName(signer, net.now().toEpochMilli(), net.random.nextLong());
        Data reply = (Data) from.router.peer().fetch(command).orElseThrow();
        net.advance(ofSeconds(3));
        return ControlResponse.decode(reply.content());
    }

    private int update(String verb, ControlParameters parameters) throws MalformedPacketException {
        return send(a, LOCAL + "prefix-update/" + verb, parameters, a.keys.operator()).code();
    }

    private Data dataset(Node from, String name) {
        Peer client = from.router.peer();
        return (Data)
                client.fetch(client.interest(name).canBePrefix(true).mustBeFresh(true).build())
                        .orElseThrow();
    }

    @Test
    void theOperatorAdvertisesAndWithdraws() throws Exception {
        assertThat(update("advertise", prefix("/new").with(ControlField.COST, 5))).isEqualTo(200);
        assertThat(update("advertise", prefix("/new").with(ControlField.COST, 5))).isEqualTo(204);
        a.reload();
        net.advance(ofSeconds(3));
        assertThat(b.nextHops("/new")).isEqualTo(Map.of("a", 15L));

        assertThat(update("withdraw", prefix("/new"))).isEqualTo(200);
        assertThat(update("withdraw", prefix("/new"))).isEqualTo(204);
        assertThat(b.nextHops("/new")).isEmpty();
    }

    @Test
    void onlySavedChangesOutlastARestart() throws Exception {
        update("advertise", prefix("/passing"));
        assertThat(
                        update(
                                "advertise",
                                prefix("/kept")
                                        .with(ControlField.COST, 2)
                                        .with(ControlField.FLAGS, 1)))
                .isEqualTo(205);
        assertThat(update("withdraw", prefix("/a").with(ControlField.FLAGS, 1))).isEqualTo(205);

        a.start();
        net.advance(ofSeconds(10));

        assertThat(a.readState(SavedPrefixes.FILE))
                .isEqualTo("format 1\nadvertise /kept 2\ndelete /a\n");
        assertThat(b.nextHops("/kept")).isEqualTo(Map.of("a", 12L));
        assertThat(b.nextHops("/passing")).isEmpty();
        assertThat(b.nextHops("/a")).isEmpty();
    }

    @Test
    void aSavedFileOfAnotherFormatIsNotOverwritten() throws Exception {
        a.writeState(SavedPrefixes.FILE, "format 2\n");

        assertThat(update("advertise", prefix("/kept").with(ControlField.FLAGS, 1))).isEqualTo(500);
        assertThat(a.readState(SavedPrefixes.FILE)).isEqualTo("format 2\n");
    }

    @Test
    void otherSignersAreRefused() throws Exception {
        for (Signer signer : List.of(Signer.DIGEST, a.keys.key())) {
            assertThat(send(a, LOCAL + "prefix-update/advertise", prefix("/new"), signer).code())
                    .isEqualTo(403);
        }
        assertThat(b.nextHops("/new")).isEmpty();
        assertThat(log.text())
                .contains("/localhost/nlsr/prefix-update/advertise was refused: wrong signer");
    }

    @Test
    void badParametersAreRefused() throws Exception {
        assertThat(update("advertise", ControlParameters.EMPTY)).isEqualTo(400);
        assertThat(update("advertise", prefix("/x".repeat(33)))).isEqualTo(400);
        assertThat(update("advertise", prefix("/localhost/nfd"))).isEqualTo(400);
    }

    @Test
    void ribCommandsAreTakenFromThisHostOnly() throws Exception {
        ControlParameters route = prefix("/app").with(ControlField.ORIGIN, Origins.CLIENT);
        assertThat(send(b, REMOTE + "rib/register", route, Signer.DIGEST).code()).isEqualTo(403);
        assertThat(b.nextHops("/app")).isEmpty();

        ControlResponse response = send(a, LOCAL + "rib/register", route, Signer.DIGEST);
        assertThat(response.body())
                .contains(
                        route.with(ControlField.FACE_ID, 1)
                                .with(ControlField.COST, 0)
                                .with(ControlField.FLAGS, 1));
        assertThat(b.nextHops("/app")).isEqualTo(Map.of("a", 10L));

        send(a, LOCAL + "rib/unregister", route, Signer.DIGEST);
        send(a, LOCAL + "rib/unregister", prefix("/a"), Signer.DIGEST);
        assertThat(b.nextHops("/app")).isEmpty();
        assertThat(b.nextHops("/a")).isEqualTo(Map.of("a", 10L));
    }

    @Test
    void datasetsHoldTheLsdbAndTheTable() throws Exception {
        List<Lsa> listed = new ArrayList<>();
        for (String kind : List.of("names", "adjacencies", "coordinates")) {
            TlvReader records = new TlvReader(dataset(a, LOCAL + "lsdb/" + kind).content());
            while (records.next()) {
                listed.add(LsaCodec.decode(records.element()));
            }
        }
        assertThat(listed).hasSize(4).containsExactlyInAnyOrderElementsOf(a.status().lsdb());

        Data table = dataset(b, REMOTE + "routing-table");
        assertThat(a.keys.key().certificate().verifies(table.signature())).isTrue();
        assertThat(HexFormat.of().formatHex(table.content()))
                .isEqualTo(
                        "90329130"
                                + HexFormat.of().formatHex(NlsrNetwork.routerName("b").encode())
                                + "8f178d0b7669727475616c3a2f2f62"
                                + "86084024000000000000");
    }

    @Test
    void savingTheRootPrefixKeepsTheFileReadable() throws Exception {
        for (String name : List.of("/kept", "/")) {
            assertThat(update("advertise", prefix(name).with(ControlField.FLAGS, 1)))
                    .isEqualTo(205);
        }

        a.start();
        net.advance(ofSeconds(10));

        assertThat(b.nextHops("/kept")).containsOnlyKeys("a");
        assertThat(b.nextHops("/")).containsOnlyKeys("a");
    }
}
