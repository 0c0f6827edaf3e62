package org.waypost.boot;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.random.RandomGenerator;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LpPacket;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;

/** Asks management for the router's status over a face, as a client would. */
final class ManagementProbe implements Link {
    private static final Name STATUS = Name.parse("/localhost/nfd/status/general");
    private static final Duration RETRY = Duration.ofMillis(250);

    private final CompletableFuture<Boolean> answered = new CompletableFuture<>();

    /** Blocks the caller; false if no Data came in time. */
    static boolean isAnswered(RouterRuntime runtime, FaceTable faces, Duration patience)
            throws InterruptedException {
        ManagementProbe probe = new ManagementProbe();
        FaceUri uri = FaceUri.parse("internal://");
        FacePort port =
                faces.open(
                        new FaceSpec("", uri, uri).withScope(FaceScope.LOCAL),
                        probe,
                        runtime.forwarding());
        RandomGenerator random = runtime.newRandom();
        try {
            for (long attempt = patience.dividedBy(RETRY); attempt > 0; attempt--) {
                // A name of its own, so that no client is served this early snapshot.
                Interest interest =
                        Interest.builder(STATUS.append("ready"))
                                .canBePrefix(true)
                                .mustBeFresh(true)
                                .nonce(random.nextInt())
                                .build();
                port.loop().execute(() -> port.receive(interest.wire()));
                if (probe.await()) {
                    return true;
                }
            }
            return false;
        } finally {
            port.close("the start is over");
        }
    }

    @Override
    public boolean send(byte[] frame) {
        try {
            if (!LpPacket.isLpPacket(frame)
                    ? frame[0] == Tlv.DATA
                    : LpPacket.decode(frame).toPacket() instanceof Data) {
                answered.complete(true);
            }
            return true;
        } catch (MalformedPacketException e) {
            return false;
        }
    }

    @Override
    public void close() {}

    private boolean await() throws InterruptedException {
        try {
            return answered.get(RETRY.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException e) {
            return false;
        }
    }
}
