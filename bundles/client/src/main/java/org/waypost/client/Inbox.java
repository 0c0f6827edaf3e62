package org.waypost.client;

import org.jspecify.annotations.Nullable;
import org.waypost.api.limit.FairQueue;
import org.waypost.api.limit.Quota;
import org.waypost.api.limit.Weight;

/** The frames that wait for an application, by the face that they came from. For any thread. */
final class Inbox {
    private static final int RESERVED_PER_FACE = 4;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Waiting(long faceId, byte[] frame) {}

    private final FairQueue<Long, Waiting> frames = new FairQueue<>();
    private final Quota<Long> room;

    Inbox(int limitPerFace) {
        room = new Quota<>(2L * limitPerFace, limitPerFace, RESERVED_PER_FACE, 2L * limitPerFace);
    }

    synchronized boolean offer(long faceId, byte[] frame) {
        boolean fits = room.tryTake(faceId, Weight.ofBytes(frame.length));
        if (fits) {
            frames.add(faceId, new Waiting(faceId, frame));
        }
        return fits;
    }

    synchronized byte @Nullable [] poll() {
        Waiting next = frames.poll();
        if (next == null) {
            return null;
        }
        room.giveBack(next.faceId(), Weight.ofBytes(next.frame().length));
        return next.frame();
    }

    synchronized boolean isEmpty() {
        return frames.isEmpty();
    }
}
