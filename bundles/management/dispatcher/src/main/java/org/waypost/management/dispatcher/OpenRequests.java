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

/** Bounds the requests that wait for a module, a certificate or a connection. */
final class OpenRequests {
    static final int LIMIT = 4096;
    static final int LIMIT_PER_FACE = 1024;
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
        return byName.size() < LIMIT
                && countByFace.getOrDefault(request.requester().id(), 0) < LIMIT_PER_FACE;
    }

    /** Counts a request until it ends, and ends it if that takes too long. */
    void track(Request request) {
        if (request.hasEnded()) {
            return;
        }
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
