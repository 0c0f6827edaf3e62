package org.waypost.client;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.Cancellable;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** One object being fetched. */
final class SegmentFetch {
    /** Stands for the first Interest, which any segment may answer. */
    private static final long DISCOVERY = -1;

    private static final long FIRST_BACKOFF_MILLIS = 50;
    private static final int MOST_DOUBLINGS = 6;

    private final AppFace face;
    private final SegmentFetcher.Options options;
    private final Interest first;
    private final CompletableFuture<FetchedObject> result = new CompletableFuture<>();
    private final NavigableMap<Long, Data> received = new TreeMap<>();
    private final NavigableMap<Long, Cancellable> awaited = new TreeMap<>();
    private final NavigableMap<Long, FetchException> failed = new TreeMap<>();
    private Name objectName = Name.ROOT;
    private long last = Long.MAX_VALUE;
    private long next;
    private long bytes;

    SegmentFetch(AppFace face, SegmentFetcher.Options options, Interest first) {
        this.face = face;
        this.options = options;
        this.first = first;
    }

    CompletableFuture<FetchedObject> start() {
        result.whenComplete((object, failure) -> abandon(awaited));
        ask(DISCOVERY, 0);
        return result;
    }

    private void ask(long number, int attempt) {
        CompletableFuture<Data> answer = face.express(interestFor(number, attempt));
        awaited.put(number, () -> answer.cancel(false));
        answer.whenComplete(
                (data, failure) -> {
                    if (failure == null) {
                        validate(number, data);
                    } else if (!answer.isCancelled()) {
                        retry(number, attempt, FetchException.of(failure));
                    }
                });
    }

    private Interest interestFor(long number, int attempt) {
        if (number == DISCOVERY) {
            // A repeated nonce would look like a loop.
            return first.hasNonce() ? first.withNonce(first.nonce() + attempt) : first;
        }
        return Interest.builder(objectName.append(NameComponent.segment(number)))
                .lifetime(Duration.ofMillis(first.lifetimeMillis()))
                .forwardingHint(first.forwardingHint())
                .headers(first.headers())
                .build();
    }

    private void retry(long number, int attempt, FetchException failure) {
        boolean nacked = failure.kind() == FetchException.Kind.NACK;
        if (attempt < options.retries()
                && (nacked || failure.kind() == FetchException.Kind.TIMEOUT)) {
            Duration wait =
                    Duration.ofMillis(
                            nacked ? FIRST_BACKOFF_MILLIS << Math.min(attempt, MOST_DOUBLINGS) : 0);
            awaited.put(number, face.loop().schedule(wait, () -> ask(number, attempt + 1)));
        } else {
            giveUp(number, failure);
        }
    }

    private void validate(long number, Data data) {
        CompletableFuture.completedFuture(data)
                .thenCompose(
                        segment -> options.validator().apply(segment).thenApply(verdict -> segment))
                .whenCompleteAsync(
                        (segment, refusal) -> {
                            if (!awaited.containsKey(number)) {
                                return;
                            }
                            if (refusal == null) {
                                accept(number, segment);
                            } else {
                                giveUp(
                                        number,
                                        new FetchException(
                                                FetchException.Kind.INVALID,
                                                data.name()
                                                        + " was refused: "
                                                        + FetchException.of(refusal).getMessage()));
                            }
                        },
                        face.loop());
    }

    private void accept(long asked, Data segment) {
        long number = segment.name().isEmpty() ? -1 : segment.name().get(-1).asSegment().orElse(-1);
        long declaredLast =
                segment.finalBlockId().map(id -> id.asSegment().orElse(-1)).orElse(last);
        if (number < 0 || declaredLast < number || segment.contentType() == Data.APPLICATION_NACK) {
            giveUp(
                    asked,
                    new FetchException(
                            FetchException.Kind.INVALID,
                            segment.name() + " is not a segment of an object"));
            return;
        }
        bytes += segment.wire().length;
        if (bytes > options.maxBytes()) {
            result.completeExceptionally(
                    new FetchException(
                            FetchException.Kind.OVER_LIMIT,
                            first.name() + " is larger than " + options.maxBytes() + " bytes"));
            return;
        }
        awaited.remove(asked);
        objectName = segment.name().prefix(-1);
        received.put(number, segment);
        last = Math.min(last, declaredLast);
        abandon(awaited.tailMap(last, false));
        failed.tailMap(last, false).clear();
        received.tailMap(last, false).clear();
        advance();
    }

    private void giveUp(long number, FetchException failure) {
        awaited.remove(number);
        failed.put(number, failure);
        advance();
    }

    private void advance() {
        if (!failed.isEmpty()) {
            // The segment may lie past the end, which an earlier one has yet to reveal.
            if (awaited.headMap(failed.firstKey()).isEmpty()) {
                result.completeExceptionally(failed.firstEntry().getValue());
            }
            return;
        }
        if (received.size() > last) {
            result.complete(new FetchedObject(objectName, List.copyOf(received.values())));
            return;
        }
        int window = Math.min(options.window(), received.size());
        while (awaited.size() < window && next <= last && failed.isEmpty()) {
            long number = next++;
            if (!received.containsKey(number)) {
                ask(number, 0);
            }
        }
    }

    private static void abandon(Map<Long, Cancellable> requests) {
        List<Cancellable> ended = List.copyOf(requests.values());
        requests.clear();
        ended.forEach(Cancellable::cancel);
    }
}
