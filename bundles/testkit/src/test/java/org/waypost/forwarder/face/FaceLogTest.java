package org.waypost.forwarder.face;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.slf4j.event.EventRecordingLogger;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;
import org.waypost.testkit.VirtualNetwork;

class FaceLogTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final Face face = net.router("a").peer().face();
    private final Queue<SubstituteLoggingEvent> lines = new ArrayDeque<>();
    private final FaceLog log =
            new FaceLog(
                    net.time().newLoop(),
                    new EventRecordingLogger(new SubstituteLogger("faces", lines, false), lines));

    @Test
    void goingDownAndComingUpAreLogged() {
        for (FaceEvent.Kind kind : FaceEvent.Kind.values()) {
            log.onEvent(new FaceEvent(kind, face));
        }
        assertThat(lines)
                .extracting(SubstituteLoggingEvent::getMessage)
                .containsExactly("Up again: {}", "Down: {}");
    }

    @Test
    void aFloodOfFacesIsLoggedAsTotals() {
        for (int i = 0; i < 10_000; i++) {
            log.opened(face);
            log.closed(face, "reset");
        }
        log.onEvent(new FaceEvent(FaceEvent.Kind.DOWN, face));
        assertThat(lines).hasSize(FaceLog.LINES);
        lines.clear();
        net.advance(FaceLog.PERIOD);
        assertThat(lines.remove().getArgumentArray()).containsExactly(9950L, 9950L, 1L);

        log.closed(face, "by\033[2J");
        assertThat(lines.remove().getArgumentArray()).containsExactly(face, "by?[2J");
    }
}
