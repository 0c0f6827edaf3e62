package org.waypost.client;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/** Fetches segmented objects. Immutable: each setter returns a copy. */
public final class SegmentFetcher {
    private final AppFace face;
    private final Options options;

    record Options(
            int retries,
            int window,
            long maxBytes,
            Function<Data, ? extends CompletableFuture<?>> validator) {}

    /** With 3 retries, a window of 8, at most 64 MiB, and no validation. */
    public SegmentFetcher(AppFace face) {
        this(face, new Options(3, 8, 64L << 20, CompletableFuture::completedFuture));
    }

    private SegmentFetcher(AppFace face, Options options) {
        this.face = face;
        this.options = options;
    }

    /** How often each segment is asked for again after a time-out or a Nack. */
    public SegmentFetcher withRetries(int count) {
        return new SegmentFetcher(
                face,
                new Options(count, options.window(), options.maxBytes(), options.validator()));
    }

    /** The most segments asked for at once. The window starts at one and grows with each answer. */
    public SegmentFetcher withWindow(int segments) {
        return new SegmentFetcher(
                face,
                new Options(
                        options.retries(),
                        Math.max(1, segments),
                        options.maxBytes(),
                        options.validator()));
    }

    /** The most bytes in all of an object's packets, names and signatures included. */
    public SegmentFetcher withMaxBytes(long bytes) {
        return new SegmentFetcher(
                face, new Options(options.retries(), options.window(), bytes, options.validator()));
    }

    /**
     * Checks each segment before anything in it is believed. A future that fails ends the fetch.
     */
    public SegmentFetcher withValidator(Function<Data, ? extends CompletableFuture<?>> validator) {
        return new SegmentFetcher(
                face,
                new Options(options.retries(), options.window(), options.maxBytes(), validator));
    }

    /** Fetches a fresh version of an object. */
    public CompletableFuture<FetchedObject> fetch(Name prefix) {
        return fetch(Interest.builder(prefix).canBePrefix(true).mustBeFresh(true).build());
    }

    /**
     * Fetches the object of which any segment answers an Interest. Later Interests have its
     * lifetime, forwarding hint and link headers. The future fails with a {@link FetchException};
     * cancelling it, on the control loop, ends the fetch.
     */
    public CompletableFuture<FetchedObject> fetch(Interest first) {
        return new SegmentFetch(face, options, first).start();
    }
}
