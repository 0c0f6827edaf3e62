package org.waypost.console.inspect;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.FaceTable;
import org.waypost.api.table.ForwarderMonitor;

/** {@code ndn:top}. */
@Component(service = CommandSet.class)
public final class TopCommand implements CommandSet {
    private static final Parameter<Long> COUNT =
            Parameter.named(
                            "count",
                            ValueType.number("COUNT", 1, Long.MAX_VALUE),
                            "How many readings to print; by default, until Ctrl-C")
                    .withLetter('c');
    private static final Parameter<Duration> INTERVAL =
            Parameter.named(
                            "interval",
                            ValueType.millis(100, Duration.ofHours(1)),
                            "The time between readings; 1000 by default")
                    .withLetter('i');
    private static final Parameter<Long> FACES =
            Parameter.named(
                    "faces",
                    ValueType.number("COUNT", 1, 1000),
                    "How many of the busiest faces to show; 15 by default");

    private final EventLoop control;
    private final ForwarderMonitor monitor;
    private final FaceTable faces;

    @Activate
    public TopCommand(
            @Reference RouterRuntime runtime,
            @Reference ForwarderMonitor monitor,
            @Reference FaceTable faces) {
        this.control = runtime.control();
        this.monitor = monitor;
        this.faces = faces;
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "top",
                        "Shows rates by face and drops by reason, live",
                        List.of(COUNT, INTERVAL, FACES),
                        call -> new Watch(call).start()));
    }

    private final class Watch {
        private final Invocation call;
        private final CompletableFuture<Report> result = new CompletableFuture<>();
        private Cancellable timer = () -> {};
        private long left;

        Watch(Invocation call) {
            this.call = call;
            left = call.find(COUNT).orElse(Long.MAX_VALUE);
        }

        CompletableFuture<Report> start() {
            call.onInterrupt(
                    () -> {
                        timer.cancel();
                        result.complete(
                                new Report.Sentence(
                                        "stopped", new Fields().add("outcome", "stopped")));
                    });
            read(this::waitAfter);
            return result;
        }

        private void read(Consumer<Reading> next) {
            monitor.status()
                    .thenAccept(
                            status ->
                                    next.accept(
                                            Reading.of(control.nanoTime(), status, faces.list())))
                    .exceptionally(
                            failure -> {
                                result.completeExceptionally(failure);
                                return null;
                            });
        }

        private void waitAfter(Reading last) {
            if (!result.isDone()) {
                timer =
                        control.schedule(
                                call.find(INTERVAL).orElse(Duration.ofSeconds(1)),
                                () -> read(now -> show(last, now)));
            }
        }

        private void show(Reading last, Reading now) {
            Report rates = now.since(last, call.find(FACES).orElse(15L));
            if (--left == 0) {
                result.complete(rates);
            } else {
                call.progress(rates);
                waitAfter(now);
            }
        }
    }
}
