package org.waypost.management.dispatcher;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.management.Dataset;
import org.waypost.client.Segments;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.TlvWriter;

/** Reads datasets, and keeps their segments while they are being fetched. */
final class Snapshots {
    static final Duration KEPT_UNUSED = Duration.ofSeconds(10);

    private static final int MOST_SNAPSHOTS = 256;
    private static final long MOST_BYTES =
            Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 8);

    private static final class Snapshot {
        final Segments segments;
        final long madeNanos;
        final long faceId;
        Cancellable expiry = () -> {};

        Snapshot(Segments segments, long madeNanos, long faceId) {
            this.faceId = faceId;
            this.segments = segments;
            this.madeNanos = madeNanos;
        }
    }

    private final Publisher publisher;
    private final EventLoop loop;
    private final RequestLog log;

    /** By versioned name, the least recently used first. */
    private final Map<Name, Snapshot> kept = new LinkedHashMap<>(16, 0.75f, true);

    private long bytes;
    private long lastVersion;

    Snapshots(Publisher publisher, RequestLog log) {
        this.publisher = publisher;
        this.loop = publisher.loop();
        this.log = log;
    }

    /** Whether a request names a version or a segment, and so asks for no new snapshot. */
    static boolean isFollowUp(Request request) {
        NameComponent last = request.interest().name().get(-1);
        return last.asSegment().isPresent() || last.asVersion().isPresent();
    }

    /** Answers a follow-up, if its snapshot is still here. Needs no module. */
    void serveKept(Request request) {
        Name name = request.interest().name();
        Snapshot snapshot = kept.get(name.get(-1).asSegment().isPresent() ? name.prefix(-1) : name);
        if (snapshot == null) {
            request.drop();
        } else {
            serve(request, snapshot);
        }
    }

    void serveNew(Request request, Dataset dataset) {
        if (!request.interest().canBePrefix()) {
            request.drop();
            return;
        }
        Optional<Snapshot> recent =
                kept.values().stream()
                        .filter(snapshot -> isWorthSharing(snapshot, request))
                        .findFirst();
        if (recent.isPresent()) {
            serve(request, recent.get());
            return;
        }
        request.await(
                () -> dataset.read(request.arguments()).thenApply(Snapshots::join),
                content -> serve(request, keep(request, content)),
                failure -> request.reject(log.failed(request, failure)));
    }

    void clear() {
        List.copyOf(kept.keySet()).forEach(this::forget);
    }

    /** A small dataset is read anew each time, so that it shows the command given just before. */
    private boolean isWorthSharing(Snapshot snapshot, Request request) {
        return snapshot.segments.count() > 1
                && loop.nanoTime() - snapshot.madeNanos < Publisher.FRESHNESS.toNanos()
                && snapshot.segments.name().prefix(-1).equals(request.interest().name());
    }

    private static byte[] join(List<byte[]> records) {
        TlvWriter content = new TlvWriter(records.stream().mapToInt(record -> record.length).sum());
        records.forEach(content::raw);
        return content.toByteArray();
    }

    private Snapshot keep(Request request, byte[] content) {
        lastVersion = Math.max(lastVersion + 1, loop.currentTimeMillis());
        Name name = request.interest().name().append(NameComponent.version(lastVersion));
        Snapshot snapshot =
                new Snapshot(
                        publisher.segment(name, content),
                        loop.nanoTime(),
                        request.requester().id());
        bytes += sizeOf(snapshot);
        while (!kept.isEmpty() && (kept.size() >= MOST_SNAPSHOTS || bytes > MOST_BYTES)) {
            forget(oldestSentWhole().orElseGet(this::oldestOfGreediestFace));
        }
        kept.put(name, snapshot);
        return snapshot;
    }

    /** Nobody is likely to come back for one of a single segment. */
    private Optional<Name> oldestSentWhole() {
        return kept.values().stream()
                .map(snapshot -> snapshot.segments)
                .filter(segments -> segments.count() == 1)
                .map(Segments::name)
                .findFirst();
    }

    /** So a face that asks without end displaces its own, and not one that is being fetched. */
    private Name oldestOfGreediestFace() {
        Map<Long, Long> shares = new HashMap<>();
        for (Snapshot snapshot : kept.values()) {
            long share = bytes > MOST_BYTES ? sizeOf(snapshot) : 1;
            shares.merge(snapshot.faceId, share, Long::sum);
        }
        return Collections.max(
                        kept.values(),
                        Comparator.comparing(each -> shares.getOrDefault(each.faceId, 0L)))
                .segments
                .name();
    }

    private void serve(Request request, Snapshot snapshot) {
        snapshot.expiry.cancel();
        snapshot.expiry = loop.schedule(KEPT_UNUSED, () -> forget(snapshot.segments.name()));
        snapshot.segments
                .answer(request.interest())
                .ifPresentOrElse(request::answer, request::drop);
    }

    private void forget(Name name) {
        Snapshot snapshot = kept.remove(name);
        if (snapshot != null) {
            snapshot.expiry.cancel();
            bytes -= sizeOf(snapshot);
        }
    }

    /** The content is held once whole, and once in signed segments. */
    private static long sizeOf(Snapshot snapshot) {
        return 2L * snapshot.segments.count() * Segments.DEFAULT_SIZE;
    }
}
