package org.waypost.management.dispatcher;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlResponse;

/** Bounds the requests that wait for their turn, a module, a certificate or a connection. */
final class OpenRequests {
    static final int LIMIT = 8192;
    static final int LIMIT_PER_FACE = 4096;

    /** Each face may have this many, however many the others have. */
    static final int RESERVED_PER_FACE = 4;

    static final Duration LONGEST = Duration.ofSeconds(30);

    private final EventLoop loop;
    private final Map<Name, Request> byName = new LinkedHashMap<>();
    private final Map<Long, Integer> countByFace = new HashMap<>();

    OpenRequests(EventLoop loop) {
        this.loop = loop;
    }

    /** Whether this repeats an open request, whose answer will serve both. */
    boolean repeats(Request request) {
        return byName.containsKey(request.interest().name());
    }

    boolean hasRoomFor(Request request) {
        int count = countByFace.getOrDefault(request.requester().id(), 0);
        return count < RESERVED_PER_FACE || (count < LIMIT_PER_FACE && byName.size() < LIMIT);
    }

    /** Counts a request until it ends, and ends it if that takes too long. */
    void track(Request request) {
        long faceId = request.requester().id();
        byName.put(request.interest().name(), request);
        countByFace.merge(faceId, 1, Integer::sum);
        Cancellable timeout =
                loop.schedule(
                        LONGEST,
                        () -> request.reject(ControlResponse.of(504, "The request took too long")));
        request.whenEnded(
                () -> {
                    timeout.cancel();
                    byName.remove(request.interest().name());
                    countByFace.computeIfPresent(
                            faceId, (id, count) -> count == 1 ? null : count - 1);
                });
    }

    void dropAll() {
        List.copyOf(byName.values()).forEach(Request::drop);
    }
}
