package org.waypost.forwarder;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.face.Transport;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class FaceTableTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(6);
    private final VirtualRouter router = net.router("r");
    private final FaceTable faces = router.faces();

    private static final class Named implements Transport {
        @Override
        public String name() {
            return "test";
        }

        @Override
        public Set<String> schemes() {
            return Set.of("test");
        }

        @Override
        public List<FaceUri> channels() {
            return List.of();
        }
    }

    @Test
    void aQuestionForATransportThatIsBeingUpdatedWaitsForItsSuccessor() {
        FaceUri uri = FaceUri.of("test", "peer");
        Named first = new Named();
        router.forwarder().install(first);
        router.forwarder().withdraw(first);

        var answered = faces.canonize(uri);
        var unknown = faces.canonize(FaceUri.of("other", "peer"));
        net.advance(Duration.ofSeconds(3));
        assertThat(answered).isNotDone();
        assertThat(unknown).isCompletedExceptionally();

        Named successor = new Named();
        router.forwarder().install(successor);
        assertThat(net.time().await(answered)).isEqualTo(uri);

        router.forwarder().withdraw(successor);
        var abandoned = faces.canonize(uri);
        net.advance(Duration.ofSeconds(11));
        assertThat(abandoned).isCompletedExceptionally();
    }

    @Test
    void aClosedFaceLosesItsNextHopsBeforeAnyoneIsToldAndItsIdIsNotReused() {
        List<String> events = new ArrayList<>();
        faces.onEvent(
                event ->
                        events.add(
                                event.kind()
                                        + " "
                                        + event.face().id()
                                        + " "
                                        + router.fib().entries().size()));
        Peer first = router.neighbour();
        router.route("/a", first.face(), 1);

        first.port().setUp(false);
        first.port().setUp(true);
        faces.close(first.face().id(), "test");
        faces.close(Face.NULL_ID, "test");
        router.neighbour();

        assertThat(events)
                .containsExactly(
                        "CREATED 256 0",
                        "DOWN 256 1",
                        "UP 256 1",
                        "DESTROYED 256 0",
                        "CREATED 257 0");
        assertThat(faces.list()).extracting(Face::id).containsExactly(254L, 255L, 257L);
    }

    @Test
    void aFaceThatIsDownIsPassedOver() {
        Peer down = router.neighbour();
        Peer up = router.neighbour();
        router.route("/", down.face(), 1).route("/", up.face(), 2);
        down.port().setUp(false);

        router.peer().express("/a");

        assertThat(up.interests()).hasSize(1);
    }

    @Test
    void anOnDemandFaceClosesAfterAWholeIdlePeriod() {
        Peer onDemand =
                router.peer(
                        spec ->
                                spec.withSettings(FaceSettings.of(Persistency.ON_DEMAND))
                                        .withIdleTimeout(Duration.ofMinutes(10)));
        Peer persistent = router.peer(spec -> spec.withIdleTimeout(Duration.ofMinutes(10)));
        onDemand.express("/a");

        net.advance(ofSeconds(1199));
        assertThat(onDemand.face().expiresIn()).contains(ofSeconds(1));
        net.advance(ofSeconds(1));

        assertThat(onDemand.face().isClosed()).isTrue();
        assertThat(persistent.face().isUp()).isTrue();
        assertThat(router.status().traffic().inInterests()).isOne();
    }

    @Test
    void settingsThatAFaceCannotHaveAreRefused() {
        Face stream = router.neighbour().face();
        FaceSettings now = stream.settings();

        for (FaceSettings bad :
                List.of(
                        now.withLocalFields(true),
                        now.withPersistency(Persistency.PERMANENT),
                        now.withMtu(OptionalInt.of(1000)))) {
            assertThatThrownBy(() -> faces.update(stream.id(), bad.withReliability(true)))
                    .isInstanceOf(FaceException.class);
        }
        assertThat(stream.settings()).isEqualTo(now);
    }

    @Test
    void aTransportsFacesWaitTenSecondsForItsSuccessor() {
        FaceUri uri = FaceUri.of("test", "x");
        Face face = router.peer(spec -> new FaceSpec("test", uri, uri)).face();
        Transport first = new Named();
        Transport second = new Named();
        router.forwarder().install(first);

        router.forwarder().withdraw(first);
        net.advance(ofSeconds(9));
        router.forwarder().install(second);
        net.advance(ofSeconds(9));
        assertThat(faces.portsOf("test")).extracting(FacePort::face).containsExactly(face);

        router.forwarder().withdraw(second);
        net.advance(ofSeconds(10));
        assertThat(face.isClosed()).isTrue();
    }

    @Test
    void anUnknownSchemeIsNamed() {
        FaceRequest request =
                new FaceRequest(
                        FaceUri.parse("pigeon://loft"),
                        Optional.empty(),
                        faces.defaults(Persistency.PERSISTENT));

        assertThatThrownBy(() -> net.time().await(faces.connect(request)))
                .hasMessageContaining("no installed transport has the scheme pigeon");
    }
}
