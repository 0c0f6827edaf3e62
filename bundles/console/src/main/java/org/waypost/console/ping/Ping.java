package org.waypost.console.ping;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.client.AppFace;
import org.waypost.client.FetchException;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/** One run of probes, on a face of its own. For the control loop. */
final class Ping {
    static final String COMPONENT = "ping";

    /**
     * What to send.
     *
     * @param stem the probes' name without its sequence number
     * @param first the first sequence number, unsigned
     */
    record Plan(
            Name prefix,
            Name stem,
            long first,
            long count,
            Duration interval,
            Duration timeout,
            boolean mustBeFresh) {}

    private final AppFace face;
    private final Plan plan;
    private final Consumer<Report> progress;
    private final PingTally tally = new PingTally();
    private final CompletableFuture<Report> result = new CompletableFuture<>();
    private Cancellable nextProbe = () -> {};

    Ping(AppFace face, Plan plan, Consumer<Report> progress) {
        this.face = face;
        this.plan = plan;
        this.progress = progress;
    }

    /** Gives the summary; if no Data came, inside a {@link CommandFailure}. */
    CompletableFuture<Report> start() {
        result.whenComplete(
                (summary, failure) -> {
                    nextProbe.cancel();
                    face.close();
                });
        face.whenClosed().thenRun(() -> fail("its face was closed"));
        probe();
        return result;
    }

    void stop() {
        if (tally.received() > 0) {
            result.complete(tally.summary(plan.prefix()));
        } else {
            String advice =
                    tally.nacked() > 0
                            ? "check ndn:route-list on each router on the way"
                            : "check that a ping server runs, and that the routes lead to it";
            fail("no Data came from " + plan.prefix() + "; " + advice);
        }
    }

    private void fail(String message) {
        result.completeExceptionally(
                new CommandFailure(ExitStatus.FAILED, message, tally.summary(plan.prefix())));
    }

    private void probe() {
        String sequence = Long.toUnsignedString(plan.first() + tally.sent());
        Interest interest =
                Interest.builder(plan.stem().append(sequence))
                        .mustBeFresh(plan.mustBeFresh())
                        .lifetime(plan.timeout())
                        .build();
        tally.countSent();
        if (tally.sent() < plan.count()) {
            nextProbe = face.loop().schedule(plan.interval(), this::probe);
        }
        long sentAt = face.loop().nanoTime();
        face.express(interest)
                .whenComplete(
                        (data, failure) -> {
                            if (!result.isDone()) {
                                record(sequence, (face.loop().nanoTime() - sentAt) / 1e6, failure);
                            }
                        });
    }

    private void record(String sequence, double millis, @Nullable Throwable failure) {
        String time = String.format(Locale.ROOT, " time=%.3f ms", millis);
        FetchException miss = failure == null ? null : FetchException.of(failure);
        if (miss == null) {
            tally.countData(millis);
            progress.accept(line("data", sequence, time, fields -> fields.add("rttMs", millis)));
        } else if (miss.kind() == FetchException.Kind.NACK) {
            String reason = miss.nackReason().toString();
            tally.countNack();
            progress.accept(
                    line(
                            "nack",
                            sequence,
                            time + " reason=" + reason,
                            fields -> fields.add("rttMs", millis).add("reason", reason)));
        } else if (miss.kind() == FetchException.Kind.TIMEOUT) {
            tally.countTimeout();
            progress.accept(line("timeout", sequence, "", fields -> fields));
        } else {
            fail(String.valueOf(miss.getMessage()));
        }
        if (tally.sent() == plan.count() && tally.pending() == 0) {
            stop();
        }
    }

    /** In JSON the sequence number is a string: most are too large for a double. */
    private Report line(String type, String sequence, String rest, Function<Fields, Fields> more) {
        return new Report.Sentence(
                type + " from " + plan.prefix() + ": seq=" + sequence + rest,
                more.apply(
                        new Fields()
                                .add("type", type)
                                .add("prefix", plan.prefix())
                                .add("seq", sequence)));
    }
}
