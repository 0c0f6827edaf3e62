package org.waypost.console.file;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.client.AppFace;
import org.waypost.client.FetchException;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/**
 * Fetches an object's segments a window ahead and writes them in order, so that a file of any size
 * takes little memory. Closing the face ends it.
 */
final class Download {
    private static final int DISCOVERY_RETRIES = 2;
    private static final long FIRST_BACKOFF_MILLIS = 50;
    private static final int MOST_DOUBLINGS = 4;
    private static final long PROGRESS_NANOS = Duration.ofSeconds(1).toNanos();

    record Plan(Name name, int window, int retries, Duration lifetime, boolean fresh) {}

    private final AppFace face;
    private final Plan plan;
    private final NewFile file;
    private final Consumer<Report> progress;
    private final Queue<CompletableFuture<Data>> window = new ArrayDeque<>();
    private final CompletableFuture<Report> result = new CompletableFuture<>();
    private final long began;
    private Name object;
    private long lastReport;
    private long asked;
    private long written;
    private long last = Long.MAX_VALUE;
    private long bytes;

    Download(AppFace face, Plan plan, NewFile file, Consumer<Report> progress) {
        this.face = face;
        this.plan = plan;
        this.file = file;
        this.progress = progress;
        object = plan.name();
        began = face.loop().nanoTime();
        lastReport = began;
    }

    CompletableFuture<Report> start() {
        discover()
                .thenAccept(
                        name -> {
                            object = name;
                            advance();
                        })
                .exceptionally(this::fail);
        return result;
    }

    /**
     * A producer without metadata may still answer for the bare prefix with one of its segments.
     */
    private CompletableFuture<Name> discover() {
        if (Metadata.isVersioned(plan.name())) {
            return CompletableFuture.completedFuture(plan.name());
        }
        return askForAny(Metadata.under(plan.name()))
                .thenApply(Metadata::read)
                .exceptionallyCompose(
                        failure -> askForAny(plan.name()).thenApply(Download::objectOf));
    }

    private CompletableFuture<Data> askForAny(Name prefix) {
        return ask(
                Interest.builder(prefix)
                        .canBePrefix(true)
                        .mustBeFresh(true)
                        .lifetime(plan.lifetime())
                        .build(),
                Math.min(plan.retries(), DISCOVERY_RETRIES),
                0);
    }

    private static Name objectOf(Data segment) {
        if (segment.name().get(-1).asSegment().isEmpty()) {
            throw new FetchException(
                    FetchException.Kind.INVALID, segment.name() + " is not a segment of a file");
        }
        return segment.name().prefix(-1);
    }

    private CompletableFuture<Data> ask(Interest interest, int retries, int attempt) {
        return face.express(interest)
                .exceptionallyCompose(
                        failure -> {
                            FetchException.Kind kind = FetchException.of(failure).kind();
                            boolean nacked = kind == FetchException.Kind.NACK;
                            if (attempt >= retries
                                    || !(nacked || kind == FetchException.Kind.TIMEOUT)) {
                                return CompletableFuture.failedFuture(failure);
                            }
                            CompletableFuture<Integer> due = new CompletableFuture<>();
                            face.loop()
                                    .schedule(
                                            Duration.ofMillis(
                                                    nacked
                                                            ? FIRST_BACKOFF_MILLIS
                                                                    << Math.min(
                                                                            attempt, MOST_DOUBLINGS)
                                                            : 0),
                                            () -> due.complete(attempt + 1));
                            return due.thenCompose(next -> ask(interest, retries, next));
                        });
    }

    private void advance() {
        if (written > last) {
            result.complete(report("done"));
            return;
        }
        if (face.loop().nanoTime() - lastReport >= PROGRESS_NANOS) {
            lastReport = face.loop().nanoTime();
            progress.accept(report("progress"));
        }
        while (asked <= last && window.size() < Math.min(plan.window(), written + 1)) {
            Name name = object.append(NameComponent.segment(asked++));
            window.add(
                    ask(
                            Interest.builder(name)
                                    .mustBeFresh(plan.fresh())
                                    .lifetime(plan.lifetime())
                                    .build(),
                            plan.retries(),
                            0));
        }
        window.remove()
                .thenCompose(this::write)
                .thenAcceptAsync(
                        length -> {
                            bytes += length;
                            written++;
                            advance();
                        },
                        face.loop())
                .exceptionally(this::fail);
    }

    private CompletableFuture<Integer> write(Data segment) {
        last = segment.finalBlockId().map(id -> id.asSegment().orElse(-1)).orElse(last);
        if (last < written || segment.contentType() == Data.APPLICATION_NACK) {
            throw new FetchException(
                    FetchException.Kind.INVALID,
                    segment.name() + " is a refusal, or lies past the end that it gives");
        }
        return file.append(segment::content);
    }

    private @Nullable Void fail(Throwable failure) {
        result.completeExceptionally(
                failure.getCause() instanceof CommandFailure known
                        ? known
                        : new CommandFailure(
                                ExitStatus.FAILED,
                                "cannot get "
                                        + object
                                        + (written > 0 ? " beyond " + bytes + " bytes" : "")
                                        + ": "
                                        + FetchException.of(failure).getMessage()));
        return null;
    }

    private Report report(String type) {
        Duration elapsed = Duration.ofNanos(face.loop().nanoTime() - began);
        OptionalLong total =
                last == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(last + 1);
        String share =
                total.isPresent()
                        ? String.format(
                                Locale.ROOT,
                                " of %d (%.0f%%)",
                                last + 1,
                                Math.floor(100.0 * written / (last + 1)))
                        : "";
        return new Report.Sentence(
                String.format(
                        Locale.ROOT,
                        "%s %s: segment %d%s, %d bytes, %.1f MB/s",
                        written > last ? "got" : "getting",
                        object,
                        written,
                        share,
                        bytes,
                        bytes * 1e3 / Math.max(1_000_000, elapsed.toNanos())),
                new Fields()
                        .add("type", type)
                        .add("name", object)
                        .add("segments", written)
                        .add("total", total)
                        .add("bytes", bytes)
                        .add("elapsedMs", elapsed));
    }
}
