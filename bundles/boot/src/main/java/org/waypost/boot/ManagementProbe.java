package org.waypost.boot;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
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
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration LIFETIME = Duration.ofSeconds(4);

    /** True for Data, false for a Nack. */
    private final BlockingQueue<Boolean> replies = new ArrayBlockingQueue<>(8);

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
            long start = System.nanoTime();
            while (System.nanoTime() - start < patience.toNanos()) {
                // A name of its own, so that no client is served this early snapshot.
                Interest interest =
                        Interest.builder(STATUS.append("ready"))
                                .canBePrefix(true)
                                .mustBeFresh(true)
                                .lifetime(LIFETIME)
                                .nonce(random.nextInt())
                                .build();
                port.loop().execute(() -> port.receive(interest.wire()));
                if (Objects.equals(
                        probe.replies.poll(LIFETIME.toMillis(), TimeUnit.MILLISECONDS), true)) {
                    return true;
                }
                Thread.sleep(POLL.toMillis());
            }
            return false;
        } finally {
            port.close("the start is over");
        }
    }

    @Override
    public boolean send(byte[] frame) {
        try {
            return replies.offer(
                    LpPacket.isLpPacket(frame)
                            ? LpPacket.decode(frame).toPacket() instanceof Data
                            : frame[0] == Tlv.DATA);
        } catch (MalformedPacketException e) {
            return false;
        }
    }

    @Override
    public void close() {}
}
