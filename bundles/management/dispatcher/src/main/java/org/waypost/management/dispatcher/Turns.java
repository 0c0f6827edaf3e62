package org.waypost.management.dispatcher;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import org.waypost.api.EventLoop;

/**
 * Serves the faces in turn, one request in each task of the loop, so that a flood from one face
 * holds up neither the others nor routing. Each face's requests keep their order.
 */
final class Turns {
    private final EventLoop loop;
    private final Consumer<Request> handler;
    private final Map<Long, Queue<Request>> byFace = new LinkedHashMap<>();

    Turns(EventLoop loop, Consumer<Request> handler) {
        this.loop = loop;
        this.handler = handler;
    }

    void add(Request request) {
        if (byFace.isEmpty()) {
            loop.execute(this::serveNext);
        }
        byFace.computeIfAbsent(request.requester().id(), id -> new ArrayDeque<>()).add(request);
    }

    private void serveNext() {
        Long faceId = byFace.keySet().iterator().next();
        Queue<Request> queue = Objects.requireNonNull(byFace.remove(faceId));
        Request request = queue.remove();
        if (!queue.isEmpty()) {
            byFace.put(faceId, queue);
        }
        if (!byFace.isEmpty()) {
            loop.execute(this::serveNext);
        }
        if (!request.hasEnded()) {
            handler.accept(request);
        }
    }
}
