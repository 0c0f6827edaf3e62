package org.waypost.management.dispatcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.management.dispatcher.ManagedRouter.named;
import static org.waypost.packet.management.ControlField.CAPACITY;
import static org.waypost.packet.management.ControlField.CONGESTION_THRESHOLD;
import static org.waypost.packet.management.ControlField.COST;
import static org.waypost.packet.management.ControlField.COUNT;
import static org.waypost.packet.management.ControlField.EXPIRATION_PERIOD;
import static org.waypost.packet.management.ControlField.FACE_ID;
import static org.waypost.packet.management.ControlField.FACE_PERSISTENCY;
import static org.waypost.packet.management.ControlField.FLAGS;
import static org.waypost.packet.management.ControlField.MARKING_INTERVAL;
import static org.waypost.packet.management.ControlField.MASK;
import static org.waypost.packet.management.ControlField.MTU;
import static org.waypost.packet.management.ControlField.ORIGIN;
import static org.waypost.packet.management.ControlField.STRATEGY;
import static org.waypost.packet.management.ControlField.URI;
import static org.waypost.packet.management.ControlParameters.EMPTY;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.face.Persistency;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ChannelStatus;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.CsInfo;
import org.waypost.packet.management.FaceNotification;
import org.waypost.packet.management.FaceQuery;
import org.waypost.packet.management.FaceStatus;
import org.waypost.packet.management.FibStatus;
import org.waypost.packet.management.GeneralStatus;
import org.waypost.packet.management.RibStatus;
import org.waypost.testkit.Peer;

class ModulesTest {
    private static final String TOO_DEEP = "/x".repeat(33);

    private final ManagedRouter managed = new ManagedRouter();
    private final long self = managed.app.face().id();

    private int status(String verb, ControlParameters parameters) {
        return managed.command(verb, parameters).code();
    }

    private ControlParameters body(String verb, ControlParameters parameters) {
        return managed.command(verb, parameters).body().orElseThrow();
    }

    private long createFace() {
        return body("faces/create", EMPTY.with(URI, "udp4://192.0.2.1:6363")).require(FACE_ID);
    }

    @Test
    void aRouteIsInTheFibBeforeItsReplyLeaves() {
        managed.app.fetch(managed.signed("rib/register", named("/a")));
        assertThat(managed.router.fib().find(Name.parse("/a"))).isPresent();
    }

    @Test
    void theOlderFormOfCommandWorks() {
        var response =
                managed.send(
                        managed.app,
                        managed.request("rib/register", named("/a"))
                                .signInName(Signer.DIGEST, managed.now(), 7));
        assertThat(response.body())
                .contains(
                        named("/a")
                                .with(FACE_ID, self)
                                .with(ORIGIN, 0)
                                .with(COST, 0)
                                .with(FLAGS, 1));
    }

    @Test
    void theRibListsTheTimeLeftAndForgetsAnUnknownFace() throws Exception {
        managed.command(
                "rib/register",
                named("/a").with(EXPIRATION_PERIOD, 5000).with(COST, 3).with(FLAGS, 2));
        assertThat(status("rib/register", named("/b").with(FACE_ID, 9999))).isEqualTo(200);

        assertThat(RibStatus.decodeAll(managed.dataset("rib/list")))
                .containsExactly(
                        new RibStatus(
                                Name.parse("/a"),
                                List.of(
                                        new RibStatus.RouteStatus(
                                                self, 0, 3, 2, OptionalLong.of(4998)))),
                        new RibStatus(
                                Name.parse("/localhost/nfd"),
                                List.of(
                                        new RibStatus.RouteStatus(
                                                1, 0, 0, 1, OptionalLong.empty()))));
    }

    @Test
    void managementOutlivesCommandsAgainstItsOwnFaceAndRoute() {
        managed.command("rib/unregister", named("/localhost/nfd").with(FACE_ID, 1));
        managed.command("faces/destroy", EMPTY.with(FACE_ID, 1));
        assertThat(status("faces/update", EMPTY.with(FACE_ID, 1).with(FLAGS, 0).with(MASK, 1)))
                .isEqualTo(409);
        assertThat(status("cs/config", EMPTY)).isEqualTo(200);
    }

    @Test
    void anAnnouncementBecomesARoute() {
        var announcement =
                PrefixAnnouncement.sign(Name.parse("/a"), Duration.ofSeconds(30), 1, Signer.DIGEST);
        var request =
                managed.app
                        .interest("/localhost/nfd/rib/announce")
                        .parameters(announcement.data().wire());

        assertThat(managed.send(managed.app, managed.sign(request, Signer.DIGEST)).body())
                .contains(
                        named("/a")
                                .with(FACE_ID, self)
                                .with(ORIGIN, 129)
                                .with(COST, 2048)
                                .with(FLAGS, 1)
                                .with(EXPIRATION_PERIOD, 30_000));
        assertThat(managed.rib.findAnnouncement(Name.parse("/a/1"), Signer.DIGEST))
                .contains(announcement);
        var empty =
                managed.sign(managed.app.interest("/localhost/nfd/rib/announce"), Signer.DIGEST);
        assertThat(managed.send(managed.app, empty).code()).isEqualTo(400);
    }

    @Test
    void nextHopsAreAddedListedAndRemoved() throws Exception {
        assertThat(body("fib/add-nexthop", named("/a").with(FACE_ID, 0)))
                .isEqualTo(named("/a").with(FACE_ID, self).with(COST, 0));
        assertThat(FibStatus.decodeAll(managed.dataset("fib/list")))
                .contains(new FibStatus(Name.parse("/a"), List.of(new FibStatus.Hop(self, 0))));
        assertThat(body("fib/remove-nexthop", named("/a")))
                .isEqualTo(named("/a").with(FACE_ID, self));
        assertThat(managed.router.fib().find(Name.parse("/a"))).isEmpty();
    }

    @Test
    void refusalsHaveNfdsCodes() {
        Name unknown = Name.parse("/localhost/nfd/strategy/none");
        assertThat(status("fib/add-nexthop", named("/a").with(FACE_ID, 9999))).isEqualTo(410);
        assertThat(status("fib/add-nexthop", named(TOO_DEEP))).isEqualTo(414);
        assertThat(status("fib/remove-nexthop", named(TOO_DEEP))).isEqualTo(200);
        assertThat(status("rib/register", named(TOO_DEEP))).isEqualTo(414);
        assertThat(status("rib/unregister", named(TOO_DEEP))).isEqualTo(200);
        assertThat(status("rib/register", EMPTY)).isEqualTo(400);
        assertThat(status("rib/register", named("/a").with(MASK, 1))).isEqualTo(400);
        assertThat(status("strategy-choice/set", named("/a").with(STRATEGY, unknown)))
                .isEqualTo(404);
        assertThat(status("strategy-choice/set", named(TOO_DEEP).with(STRATEGY, unknown)))
                .isEqualTo(414);
        assertThat(status("strategy-choice/unset", named("/"))).isEqualTo(400);
        assertThat(status("strategy-choice/unset", named(TOO_DEEP))).isEqualTo(200);
        assertThat(status("cs/config", EMPTY.with(FLAGS, 1))).isEqualTo(400);
        assertThat(status("cs/erase", named("/").with(COUNT, 0))).isEqualTo(400);
        assertThat(status("faces/create", EMPTY.with(URI, "no uri"))).isEqualTo(400);
        assertThat(status("faces/create", EMPTY.with(URI, "pigeon://roof"))).isEqualTo(406);
        assertThat(status("faces/create", EMPTY.with(URI, "udp4://192.0.2.1:1"))).isEqualTo(504);
        assertThat(status("faces/update", EMPTY.with(FACE_ID, 9999))).isEqualTo(404);
        assertThat(status("faces/destroy", EMPTY.with(FACE_ID, 0))).isEqualTo(400);
        assertThat(status("faces/destroy", EMPTY.with(FACE_ID, 9999))).isEqualTo(200);
    }

    @Test
    void anUpdateNamesWhatItRefusesAndChangesNothing() {
        long id = createFace();
        var response =
                managed.command(
                        "faces/update",
                        EMPTY.with(FACE_ID, id)
                                .with(FLAGS, 3)
                                .with(MASK, 3)
                                .with(MTU, 63)
                                .with(FACE_PERSISTENCY, 2));

        assertThat(response.code()).isEqualTo(409);
        assertThat(response.body()).contains(EMPTY.with(FLAGS, 1).with(MASK, 1).with(MTU, 63));
        assertThat(managed.router.faces().find(id).orElseThrow().settings())
                .isEqualTo(managed.router.faces().defaults(Persistency.PERSISTENT));
        assertThat(body("faces/update", EMPTY.with(FACE_PERSISTENCY, 2).with(MTU, 1000)))
                .isEqualTo(EMPTY.with(FACE_PERSISTENCY, 2).with(MTU, 1000));
    }

    @ParameterizedTest
    @ValueSource(
            longs = {-1, Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE - 1, 1L << 32, 1L << 31})
    void aHugeNumberInAnyFieldDoesNoHarm(long huge) throws Exception {
        long id = createFace();
        var valid =
                Map.of(
                        "faces/create",
                        EMPTY.with(URI, "udp4://192.0.2.2:6363"),
                        "faces/update",
                        EMPTY.with(FACE_ID, id).with(FLAGS, 4).with(MASK, 4),
                        "faces/destroy",
                        EMPTY,
                        "fib/add-nexthop",
                        named("/a"),
                        "fib/remove-nexthop",
                        named("/b"),
                        "cs/config",
                        EMPTY.with(FLAGS, 3).with(MASK, 3),
                        "cs/erase",
                        named("/"),
                        "rib/register",
                        named("/c"),
                        "rib/unregister",
                        named("/d"));
        for (var field :
                List.of(
                        FACE_ID,
                        COST,
                        CAPACITY,
                        COUNT,
                        FLAGS,
                        MASK,
                        FACE_PERSISTENCY,
                        MARKING_INTERVAL,
                        CONGESTION_THRESHOLD,
                        MTU,
                        EXPIRATION_PERIOD)) {
            new TreeMap<>(valid)
                    .forEach(
                            (verb, parameters) ->
                                    assertThat(status(verb, parameters.with(field, huge)))
                                            .as("%s %s", verb, field)
                                            .isLessThan(500));
        }
        assertThat(
                        managed.app.fetch(
                                managed.signed("rib/register", named("/a").with(ORIGIN, huge))))
                .isEmpty();

        assertThat(RibStatus.decodeAll(managed.dataset("rib/list")))
                .extracting(RibStatus::prefix)
                .contains(Name.parse("/c"));
        assertThat(FaceStatus.decodeAll(managed.dataset("faces/list")))
                .allMatch(face -> face.mtu().orElseThrow() == 8800);
        assertThat(CsInfo.decode(managed.dataset("cs/info")).capacity()).isEqualTo(huge);
        managed.router.serve("/e");
        assertThat(managed.app.fetch("/e/1")).containsInstanceOf(Data.class);
    }

    @Test
    void theCacheIsErasedInPortions() throws Exception {
        managed.router.serve("/a");
        IntStream.range(0, 522).forEach(i -> managed.app.fetch("/a/" + i));
        assertThat(GeneralStatus.decode(managed.dataset("status/general")).csEntries())
                .isEqualTo(522);

        assertThat(body("cs/erase", named("/a").with(COUNT, 10)))
                .isEqualTo(named("/a").with(COUNT, 10));
        assertThat(body("cs/erase", named("/a")))
                .isEqualTo(named("/a").with(COUNT, 256).with(CAPACITY, 256));
        assertThat(body("cs/erase", named("/a"))).isEqualTo(named("/a").with(COUNT, 256));
        assertThat(body("cs/config", EMPTY.with(FLAGS, 0).with(MASK, 2)))
                .isEqualTo(EMPTY.with(CAPACITY, 65_536).with(FLAGS, 1));
    }

    @Test
    void facesAreQueriedByEitherSchemeAndABadFilterIsRefused() throws Exception {
        long id = createFace();
        var none = OptionalLong.empty();
        var filter =
                new FaceQuery(
                        none,
                        Optional.of("udp4"),
                        Optional.empty(),
                        Optional.empty(),
                        OptionalLong.of(0),
                        none,
                        none);

        assertThat(
                        FaceStatus.decodeAll(
                                managed.dataset(
                                        "faces/query/" + NameComponent.generic(filter.encode()))))
                .extracting(face -> face.traits().faceId())
                .containsExactly(id);
        assertThat(ChannelStatus.decodeAll(managed.dataset("faces/channels")))
                .containsExactly(new ChannelStatus("udp4://127.0.0.1:6363"));
        Data refusal = managed.firstSegment("faces/query/junk");
        assertThat(refusal.contentType()).isEqualTo(Data.APPLICATION_NACK);
        assertThat(ManagedRouter.responseIn(refusal).code()).isEqualTo(400);
    }

    @Test
    void aSubscriberWaitsForFaceEventsAndCanCatchUp() throws Exception {
        managed.net.advance(Duration.ofSeconds(2));
        managed.app.send(managed.discovery("faces/events"));
        managed.net.advance(Duration.ofSeconds(30));
        assertThat(managed.app.received()).isEmpty();

        Peer other = managed.router.neighbour();
        long first = managed.app.data().get(0).name().get(-1).asSequenceNumber().orElseThrow();
        other.port().setUp(false);
        other.port().setUp(true);
        other.port().close("test");

        for (var expected : List.of(List.of(0, 1), List.of(1, 4), List.of(2, 3), List.of(3, 2))) {
            Data event =
                    (Data)
                            managed.app
                                    .fetch(
                                            "/localhost/nfd/faces/events/seq="
                                                    + (first + expected.get(0)))
                                    .orElseThrow();
            FaceNotification notification = FaceNotification.decode(event.content());
            assertThat(notification.kind()).isEqualTo((long) expected.get(1));
            assertThat(notification.traits().faceId()).isEqualTo(other.face().id());
        }
    }

    @Test
    void anEventIsSentOnlyIfASubscriberWaitsForIt() {
        managed.router.neighbour().port().close("test");
        long first =
                managed.firstSegment("faces/events")
                        .name()
                        .get(-1)
                        .asSequenceNumber()
                        .orElseThrow();
        String later = "/localhost/nfd/faces/events/seq=" + (first + 30);
        managed.app.clear();
        managed.app.express(later);
        managed.app.express("/localhost/nfd/faces/events/seq=18446744073709551615");

        for (int i = 0; i < 20; i++) {
            managed.router.neighbour().port().close("test");
        }

        assertThat(managed.app.data()).map(data -> data.name().toString()).containsExactly(later);
        assertThat(managed.router.status().traffic().drops()).isEmpty();
    }
}
