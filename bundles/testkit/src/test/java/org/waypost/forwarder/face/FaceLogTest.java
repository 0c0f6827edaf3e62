package org.waypost.forwarder.face;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.slf4j.event.EventRecordingLogger;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;
import org.waypost.api.face.Face;
import org.waypost.testkit.VirtualNetwork;

class FaceLogTest {
    @Test
    void aFloodOfFacesIsLoggedAsTotals() {
        VirtualNetwork net = VirtualNetwork.seeded(1);
        Face face = net.router("a").peer().face();
        Queue<SubstituteLoggingEvent> lines = new ArrayDeque<>();
        FaceLog log =
                new FaceLog(
                        net.time().newLoop(),
                        new EventRecordingLogger(
                                new SubstituteLogger("faces", lines, false), lines));

        for (int i = 0; i < 10_000; i++) {
            log.opened(face);
            log.closed(face, "reset");
        }
        assertThat(lines).hasSize(FaceLog.LINES);
        lines.clear();
        net.advance(FaceLog.PERIOD);
        assertThat(lines.remove().getArgumentArray()).containsExactly(9950L, 9950L);

        log.closed(face, "by\033[2J");
        assertThat(lines.remove().getArgumentArray()).containsExactly(face, "by?[2J");
    }
}
