package org.waypost.security.trust;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.security.Certificate;

/** Certificate requests under way, with their retries. Control loop only. */
final class Fetches {
    /** Stands for a face in a request that packets from every face share. */
    static final long SHARED = -1;

    private static final int ATTEMPTS = 4;
    private static final Duration LIFETIME = Duration.ofSeconds(4);
    private static final Duration PATIENCE = LIFETIME.plusSeconds(1);
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

    /** Gets the Data, or null; and the packet on whose behalf it was asked for. */
    interface Waiter {
        void fetched(@Nullable Data data, Packet askedFor);
    }

    /** Ordered, so that names made to collide stay cheap. */
    private record Key(Name locator, long face) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            int order = locator.compareTo(other.locator);
            return order != 0 ? order : Long.compare(face, other.face);
        }
    }

    private final EventLoop loop;
    private final CertificateFetcher fetcher;
    private final Map<Key, Request> requests = new HashMap<>();

    Fetches(EventLoop loop, CertificateFetcher fetcher) {
        this.loop = loop;
        this.fetcher = fetcher;
    }

    /** Joins the request for this locator and face, or starts it. Never answers at once. */
    void fetch(Name locator, long face, Packet neededBy, Waiter waiter) {
        Key key = new Key(locator, face);
        Request request = requests.computeIfAbsent(key, unused -> new Request(key, neededBy));
        request.waiters.add(waiter);
        if (request.attempts == 0) {
            request.send();
        }
    }

    /** Ends the shared requests for a certificate that has come another way. */
    void supply(Certificate certificate) {
        for (Name locator : List.of(certificate.name(), certificate.keyName())) {
            Request request = requests.get(new Key(locator, SHARED));
            if (request != null) {
                request.ended(request.attempts, loop.nanoTime(), certificate.data());
            }
        }
    }

    void close() {
        requests.values().forEach(request -> request.timer.cancel());
        requests.clear();
    }

    private final class Request {
        final List<Waiter> waiters = new ArrayList<>();
        final Key key;
        final Packet neededBy;
        Cancellable timer = () -> {};
        int attempts;
        int failures;

        Request(Key key, Packet neededBy) {
            this.key = key;
            this.neededBy = neededBy;
        }

        void send() {
            int attempt = ++attempts;
            long sentAt = loop.nanoTime();
            timer = loop.schedule(PATIENCE, () -> ended(attempt, sentAt, null));
            try {
                Interest interest =
                        Interest.builder(key.locator())
                                .canBePrefix(true)
                                .lifetime(LIFETIME)
                                .build();
                fetcher.fetch(interest, neededBy)
                        .whenComplete(
                                (data, error) -> loop.execute(() -> ended(attempt, sentAt, data)));
            } catch (RuntimeException e) {
                // Such as a locator that no Interest can carry, or a face that has closed.
                loop.execute(() -> ended(attempt, sentAt, null));
            }
        }

        void ended(int attempt, long sentAt, @Nullable Data data) {
            if (requests.get(key) != this || (data == null && attempt <= failures)) {
                return;
            }
            timer.cancel();
            failures = attempt;
            if (data != null || attempt == ATTEMPTS) {
                requests.remove(key);
                waiters.forEach(waiter -> waiter.fetched(data, neededBy));
                return;
            }
            // A Nack comes early and earns a pause; a timeout has had one.
            Duration pause =
                    FIRST_PAUSE
                            .multipliedBy(1L << (attempt - 1))
                            .minusNanos(loop.nanoTime() - sentAt);
            timer = loop.schedule(pause.isNegative() ? Duration.ZERO : pause, this::send);
        }
    }
}
