package org.waypost.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.Name;

/** The Interests that one face waits on, by name. */
final class PendingRequests {
    static final int LIMIT = 65_536;

    private record Request(Interest interest, CompletableFuture<Data> answer) {}

    /** Uses the hash that a name has ready, since each prefix of a Data's name is looked up. */
    private record Key(Name name) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && name.equals(key.name);
        }

        @Override
        public int hashCode() {
            return name.prefixHash(name.size());
        }
    }

    private final EventLoop loop;
    private final Map<Key, List<Request>> byName = new LinkedHashMap<>();
    private int size;
    private int withImplicitDigest;

    PendingRequests(EventLoop loop) {
        this.loop = loop;
    }

    boolean isFull() {
        return size >= LIMIT;
    }

    CompletableFuture<Data> add(Interest interest) {
        CompletableFuture<Data> answer = new CompletableFuture<>();
        Request request = new Request(interest, answer);
        byName.computeIfAbsent(new Key(interest.name()), key -> new ArrayList<>(1)).add(request);
        count(interest, 1);
        Cancellable timeout =
                loop.schedule(
                        Duration.ofMillis(interest.lifetimeMillis()),
                        () ->
                                answer.completeExceptionally(
                                        new FetchException(
                                                FetchException.Kind.TIMEOUT,
                                                "no answer to " + interest.name())));
        answer.whenComplete(
                (data, failure) -> {
                    timeout.cancel();
                    forget(request);
                });
        return answer;
    }

    void satisfy(Data data) {
        List<Request> candidates = new ArrayList<>();
        for (int length = 1; length <= data.name().size(); length++) {
            candidates.addAll(named(data.name().prefix(length)));
        }
        if (withImplicitDigest > 0) {
            candidates.addAll(named(data.fullName()));
        }
        for (Request request : candidates) {
            if (request.interest().matches(data)) {
                request.answer().complete(data);
            }
        }
    }

    /** The forwarder keeps one record for equal Interests of a face, so its Nack ends them all. */
    void refuse(Nack nack) {
        for (Request request : List.copyOf(named(nack.name()))) {
            if (request.interest().canBePrefix() == nack.interest().canBePrefix()
                    && request.interest().mustBeFresh() == nack.interest().mustBeFresh()) {
                request.answer().completeExceptionally(FetchException.of(nack));
            }
        }
    }

    void failAll(FetchException failure) {
        byName.values().stream()
                .flatMap(List::stream)
                .toList()
                .forEach(request -> request.answer().completeExceptionally(failure));
    }

    private List<Request> named(Name name) {
        return byName.getOrDefault(new Key(name), List.of());
    }

    private void forget(Request request) {
        List<Request> requests = named(request.interest().name());
        requests.remove(request);
        if (requests.isEmpty()) {
            byName.remove(new Key(request.interest().name()));
        }
        count(request.interest(), -1);
    }

    private void count(Interest interest, int change) {
        size += change;
        withImplicitDigest += interest.hasImplicitDigest() ? change : 0;
    }
}
