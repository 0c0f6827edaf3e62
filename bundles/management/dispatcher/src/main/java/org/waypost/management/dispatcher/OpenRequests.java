package org.waypost.management.dispatcher;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.Persistency;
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
    private final Quota<String> ofLocalFaces = newQuota();
    private final Quota<String> ofNeighbours = newQuota();

    OpenRequests(EventLoop loop) {
        this.loop = loop;
    }

    /** Whether this repeats an open request, whose answer will serve both. */
    boolean repeats(Request request) {
        return byName.containsKey(request.interest().name());
    }

    boolean hasRoomFor(Request request) {
        return quotaOf(request)
                .hasRoom(holderOf(request.requester()), Weight.of(request.interest()));
    }

    /** Counts a request until it ends, and ends it if that takes too long. */
    void track(Request request) {
        String holder = holderOf(request.requester());
        byName.put(request.interest().name(), request);
        int weight = Weight.of(request.interest());
        quotaOf(request).take(holder, weight);
        Cancellable timeout =
                loop.schedule(
                        LONGEST,
                        () -> request.reject(ControlResponse.of(504, "The request took too long")));
        request.whenEnded(
                () -> {
                    timeout.cancel();
                    byName.remove(request.interest().name());
                    quotaOf(request).giveBack(holder, weight);
                });
    }

    void dropAll() {
        List.copyOf(byName.values()).forEach(Request::drop);
    }

    /** A host gets a face for each port that it sends from, so those faces count as one. */
    private static String holderOf(Face requester) {
        return requester.isLocal()
                        || requester.settings().persistency() != Persistency.ON_DEMAND
                        || requester.remoteUri().host().isEmpty()
                ? "face " + requester.id()
                : requester.remoteUri().host();
    }

    private Quota<String> quotaOf(Request request) {
        return request.requester().isLocal() ? ofLocalFaces : ofNeighbours;
    }

    private static Quota<String> newQuota() {
        return new Quota<>(LIMIT, LIMIT_PER_FACE, RESERVED_PER_FACE, LIMIT);
    }
}
