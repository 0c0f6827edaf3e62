package org.waypost.console.ping;

import java.time.Duration;
import org.waypost.api.Cancellable;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.rib.Rib;
import org.waypost.client.AppFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.packet.Tlv;

/** Answers the probes under one prefix, on a face of its own. For the control loop. */
final class PingServer {
    private final AppFace face;
    private final Name prefix;
    private final Duration freshness;
    private final byte[] payload;
    private Cancellable route = () -> {};
    private long answered;

    PingServer(AppFace face, Name prefix, Duration freshness, int size) {
        this.face = face;
        this.prefix = prefix;
        this.freshness = freshness;
        this.payload = new byte[size];
    }

    /** Closes the face if it cannot start. */
    void start(Rib rib) {
        try {
            Name longestProbe = prefix.append(Ping.COMPONENT).append(Long.toUnsignedString(-1));
            if (answerTo(longestProbe).wire().length > Tlv.MAX_PACKET_SIZE) {
                throw new CommandFailure(
                        ExitStatus.USAGE,
                        "an answer would be over "
                                + Tlv.MAX_PACKET_SIZE
                                + " bytes; choose a smaller size or a shorter prefix");
            }
            route = face.serve(rib, prefix.append(Ping.COMPONENT), this::answer);
        } catch (RuntimeException e) {
            face.close();
            throw e;
        }
    }

    void stop() {
        route.cancel();
        face.close();
    }

    private void answer(Interest probe) {
        answered++;
        face.put(answerTo(probe.name()));
    }

    private Data answerTo(Name name) {
        return Data.builder(name).freshness(freshness).content(payload).sign(Signer.DIGEST);
    }

    Fields fields() {
        return new Fields()
                .add("prefix", prefix)
                .add("face", face.id())
                .add("freshnessMs", freshness)
                .add("size", payload.length)
                .add("answered", answered);
    }
}
