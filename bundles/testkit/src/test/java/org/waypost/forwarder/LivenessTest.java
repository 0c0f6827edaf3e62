package org.waypost.forwarder;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.waypost.api.face.FaceEvent.Kind.DOWN;
import static org.waypost.api.face.FaceEvent.Kind.UP;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.Cancellable;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceException;
import org.waypost.packet.Data;
import org.waypost.packet.Tlv;
import org.waypost.packet.management.PacketCounts;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualLink;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** Router a watches its link to b, which only answers. */
class LivenessTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(3);
    private final VirtualLink link = net.link("a", "b", ofMillis(5));
    private final VirtualRouter a = net.router("a");
    private final VirtualRouter b = net.router("b");
    private final Face face = link.faceAt("a");
    private final List<FaceEvent.Kind> events = new ArrayList<>();

    @Test
    void aDeadLinkIsSkippedAndComesBackWithItsFirstInput() {
        VirtualLink detour = net.link("a", "c", ofMillis(5));
        a.route("/p", face, 1).route("/p", detour.faceAt("a"), 2);
        net.router("c").serve("/p");
        Peer consumer = a.peer();
        watch(face);

        link.dropEverything();
        net.advance(ofMillis(750));
        assertThat(events).containsExactly(DOWN);
        assertThat(consumer.fetch("/p/1")).containsInstanceOf(Data.class);

        link.restore();
        net.advance(ofMillis(520));
        assertThat(events).containsExactly(DOWN, UP);
    }

    @Test
    void probesLeaveNoTraceWhateverTheRoutes() {
        Peer producer = b.serve("/");
        watch(face);
        net.advance(ofMinutes(1));

        assertThat(events).isEmpty();
        assertThat(producer.received()).isEmpty();
        for (Face end : List.of(face, link.faceAt("b"))) {
            assertThat(end.counters().inBytes()).isPositive();
            assertThat(end.counters().packets()).isEqualTo(new PacketCounts(0, 0, 0, 0, 0, 0));
            assertThat(end.counters().drops()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"5,0.05,false", "5,0.05,true", "150,0.05,false", "300,0,false", "300,0.05,true"})
    void anHourPassesWithoutAFalseAlarm(int delay, double loss, boolean bothEnds) {
        link.setDelay(ofMillis(delay));
        link.dropAtRandom(loss);
        if (bothEnds) {
            b.faces().watchLiveness(link.faceAt("b").id());
        }
        watch(face);
        net.advance(ofHours(1));
        assertThat(events).isEmpty();

        link.dropEverything();
        net.advance(ofMillis(750 + 4L * delay));
        assertThat(events).containsExactly(DOWN);
    }

    @Test
    void trafficKeepsALinkUpThatLosesEveryProbe() {
        a.route("/p", face, 1);
        b.serve("/p");
        Peer consumer = a.peer();
        watch(face);
        link.dropIf(frame -> new String(frame, StandardCharsets.ISO_8859_1).contains("liveness"));

        for (int index = 0; index < 2000; index++) {
            consumer.express("/p/" + index);
            net.advance(ofMillis(10));
        }
        assertThat(events).isEmpty();
    }

    @Test
    void aSenderOfUnansweredTrafficHearsItsPeerWithoutAsking() {
        a.route("/p", face, 1);
        b.route("/p", b.peer().face(), 1);
        Peer consumer = a.peer();
        b.faces().watchLiveness(link.faceAt("b").id());
        watch(face);
        // Without the answers, only probes that b sends unasked can reach a.
        link.dropIf(frame -> frame[0] != Tlv.INTEREST);

        for (int index = 0; index < 2000; index++) {
            consumer.express("/p/" + index);
            net.advance(ofMillis(10));
        }
        assertThat(events).isEmpty();
    }

    @Test
    void ourOwnPausesRaiseNoAlarm() {
        watch(face);
        for (int index = 0; index < 50; index++) {
            a.runtime().pause(ofSeconds(10));
            net.advance(ofMillis(10_000 + 7 * index));
        }
        assertThat(events).isEmpty();
    }

    @Test
    void aPeerMayPauseBrieflyAndOneThatPausesLongerGetsMoreTime() {
        watch(face);
        pausePeer(450);
        assertThat(events).isEmpty();

        pausePeer(900);
        assertThat(events).containsExactly(DOWN, UP);

        net.advance(ofMinutes(1));
        assertThat(face.livenessTimeout().orElseThrow()).isBetween(ofMillis(500), ofMillis(520));
    }

    @Test
    void theSilenceOfAPeerThatIgnoresProbesMeansNothing() {
        Peer talker = a.neighbour();
        Peer absent = a.neighbour();
        watch(talker.face());
        a.faces().watchLiveness(absent.face().id());
        talker.express("/hello");
        net.advance(ofMinutes(1));

        assertThat(talker.face().isUp()).isTrue();
        assertThat(absent.face().isUp()).isFalse();
        talker.clear();
        net.advance(ofMinutes(1));
        assertThat(talker.frames()).hasSize(120);
    }

    @Test
    void livenessLastsWhileTheSettingsOrAWatcherAskForIt() {
        Cancellable watcher = watch(face);
        a.faces().update(face.id(), face.settings().withLiveness(true));
        link.dropEverything();
        watcher.cancel();
        net.advance(ofSeconds(1));
        assertThat(face.isUp()).isFalse();

        a.faces().update(face.id(), face.settings().withLiveness(false));
        net.advance(ofSeconds(1));
        assertThat(events).containsExactly(DOWN, UP);
        assertThat(face.livenessTimeout()).isEmpty();
    }

    @Test
    void inputDoesNotRaiseAFaceThatItsTransportHoldsDown() {
        b.faces().watchLiveness(link.faceAt("b").id());
        watch(face);
        link.portAt("a").setUp(false);
        net.advance(ofSeconds(5));
        assertThat(events).containsExactly(DOWN);

        link.portAt("a").setUp(true);
        net.advance(ofSeconds(5));
        assertThat(events).containsExactly(DOWN, UP);
    }

    @Test
    void aSharedMediumCannotHaveLiveness() {
        Face shared = net.join(List.of("a", "b", "c"), ofMillis(1), spec -> spec).faceAt("a");

        assertThatThrownBy(
                        () -> a.faces().update(shared.id(), shared.settings().withLiveness(true)))
                .isInstanceOf(FaceException.class)
                .hasMessageContaining("point-to-point");
    }

    private void pausePeer(int millis) {
        for (int index = 0; index < 10; index++) {
            b.runtime().pause(ofMillis(millis));
            net.advance(ofMillis(3013));
        }
    }

    private Cancellable watch(Face watched) {
        net.time().settle();
        a.faces().onEvent(event -> events.add(event.kind()));
        Cancellable watcher = a.faces().watchLiveness(watched.id());
        net.advance(ofSeconds(2));
        return watcher;
    }
}
