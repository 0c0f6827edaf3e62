package org.waypost.console.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.waypost.api.Cancellable;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.api.rib.Rib;
import org.waypost.client.AppFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.packet.Tlv;

/** Serves one version of a file, reading each segment when it is asked for. */
final class Publication {
    private static final int MOST_READS = 1024;
    private static final Duration PROGRESS = Duration.ofSeconds(1);

    /** A file as it was when it was published. */
    record Source(Path path, long size, Instant modified) {
        static Source of(Path path) throws IOException {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new IOException("it is not a plain file");
            }
            return new Source(path, attributes.size(), attributes.lastModifiedTime().toInstant());
        }

        byte[] read(long offset, int most) throws IOException {
            try (InputStream in = Files.newInputStream(path)) {
                long skipped = in.skip(offset);
                byte[] bytes = in.readNBytes(most);
                if (skipped != offset || !equals(of(path))) {
                    throw new IOException("it has changed; publish it again, as a new version");
                }
                return bytes;
            }
        }
    }

    private final RouterRuntime runtime;
    private final Source source;
    private final Name name;
    private final int segmentSize;
    private final Duration freshness;
    private final long last;
    private final CompletableFuture<Report> result = new CompletableFuture<>();
    private Cancellable timer = () -> {};
    private int reading;
    private long served;

    Publication(
            RouterRuntime runtime,
            Source source,
            Name versioned,
            int segmentSize,
            Duration freshness) {
        this.runtime = runtime;
        this.source = source;
        this.name = versioned;
        this.segmentSize = segmentSize;
        this.freshness = freshness;
        last = Math.max(0, source.size() - 1) / segmentSize;
        int largest =
                Math.max(
                        Metadata.announce(name, Long.MAX_VALUE).wire().length,
                        segment(last, new byte[(int) Math.min(segmentSize, source.size())])
                                .wire()
                                .length);
        if (largest > Tlv.MAX_PACKET_SIZE) {
            throw new CommandFailure(
                    ExitStatus.USAGE,
                    "a packet would have "
                            + largest
                            + " bytes, over "
                            + Tlv.MAX_PACKET_SIZE
                            + "; give a smaller size or a shorter name");
        }
    }

    /** Runs until the face closes. */
    CompletableFuture<Report> serve(AppFace face, Rib rib, Consumer<Report> progress) {
        face.serve(rib, name.prefix(-1), interest -> answer(face, interest));
        progress.accept(
                report(
                        "started",
                        "serving "
                                + name
                                + " until Ctrl-C: "
                                + source.size()
                                + " bytes in "
                                + (last + 1)
                                + " segments"));
        watch(progress, 0);
        face.whenClosed()
                .thenRun(
                        () ->
                                result.complete(
                                        report(
                                                "done",
                                                "stopped serving "
                                                        + name
                                                        + " after "
                                                        + served
                                                        + " segments")));
        return result.whenComplete((report, failure) -> timer.cancel());
    }

    private void watch(Consumer<Report> progress, long reported) {
        if (served != reported) {
            progress.accept(
                    report("progress", served + " segments served; the file has " + (last + 1)));
        }
        long soFar = served;
        timer = runtime.control().schedule(PROGRESS, () -> watch(progress, soFar));
    }

    private void answer(AppFace face, Interest interest) {
        Name asked = interest.name();
        if (asked.equals(Metadata.under(name.prefix(-1)))) {
            face.put(Metadata.announce(name, runtime.control().currentTimeMillis()));
            return;
        }
        long number =
                asked.size() > name.size() ? asked.get(name.size()).asSegment().orElse(-1) : 0;
        if (number < 0 || number > last || !(name.isPrefixOf(asked) || asked.isPrefixOf(name))) {
            face.nack(interest, NackReason.NO_ROUTE);
        } else if (reading >= MOST_READS) {
            face.nack(interest, NackReason.CONGESTION);
        } else {
            reading++;
            Disk.call(
                            runtime,
                            "read",
                            source.path(),
                            () -> segment(number, source.read(number * segmentSize, segmentSize)))
                    .whenComplete(
                            (data, failure) -> {
                                reading--;
                                if (failure != null) {
                                    result.completeExceptionally(failure);
                                } else if (interest.matches(data)) {
                                    served++;
                                    face.put(data);
                                }
                            });
        }
    }

    private Data segment(long number, byte[] content) {
        return Data.builder(name.append(NameComponent.segment(number)))
                .freshness(freshness)
                .finalBlockId(NameComponent.segment(last))
                .content(content)
                .sign(Signer.DIGEST);
    }

    private Report report(String type, String text) {
        return new Report.Sentence(
                text,
                new Fields()
                        .add("type", type)
                        .add("name", name)
                        .add("total", last + 1)
                        .add("bytes", source.size())
                        .add("served", served));
    }
}
