package org.waypost.management.dispatcher;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.limit.Quota;
import org.waypost.api.limit.Weight;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlResponse;

/** Bounds the requests that wait for their turn, a module, a certificate or a connection. */
final class OpenRequests {
    static final int LIMIT = Weight.affordable(8192);
    static final int LIMIT_PER_FACE = LIMIT / 2;

    /** A face may have this many while the limit is reached, until as many again are open. */
    static final int RESERVED_PER_FACE = 4;

    static final Duration LONGEST = Duration.ofSeconds(30);

    private final EventLoop loop;
    private final Map<Name, Request> byName = new LinkedHashMap<>();

    // Apart, so that no number of neighbours can shut out the operator.
    private final Quota<Long> ofLocalFaces = newQuota();
    private final Quota<Long> ofNeighbours = newQuota();

    OpenRequests(EventLoop loop) {
        this.loop = loop;
    }

    /** Whether this repeats an open request, whose answer will serve both. */
    boolean repeats(Request request) {
        return byName.containsKey(request.interest().name());
    }

    boolean hasRoomFor(Request request) {
        return quotaOf(request).hasRoom(request.requester().id(), Weight.of(request.interest()));
    }

    /** Counts a request until it ends, and ends it if that takes too long. */
    void track(Request request) {
        long faceId = request.requester().id();
        byName.put(request.interest().name(), request);
        int weight = Weight.of(request.interest());
        quotaOf(request).take(faceId, weight);
        Cancellable timeout =
                loop.schedule(
                        LONGEST,
                        () -> request.reject(ControlResponse.of(504, "The request took too long")));
        request.whenEnded(
                () -> {
                    timeout.cancel();
                    byName.remove(request.interest().name());
                    quotaOf(request).giveBack(faceId, weight);
                });
    }

    void dropAll() {
        List.copyOf(byName.values()).forEach(Request::drop);
    }

    private Quota<Long> quotaOf(Request request) {
        return request.requester().isLocal() ? ofLocalFaces : ofNeighbours;
    }

    private static Quota<Long> newQuota() {
        return new Quota<>(LIMIT, LIMIT_PER_FACE, RESERVED_PER_FACE, LIMIT);
    }
}
