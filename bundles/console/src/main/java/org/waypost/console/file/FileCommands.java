package org.waypost.console.file;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.table.Fib;
import org.waypost.client.AppFace;
import org.waypost.client.Segments;
import org.waypost.console.router.Prefixes;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Tlv;

/** {@code ndn:get} and {@code ndn:put}. */
@Component(service = CommandSet.class)
public final class FileCommands implements CommandSet {
    private static final Parameter<Path> TARGET =
            Parameter.required("file", ValueType.file(), "Where to write it");
    private static final Parameter<Path> SOURCE =
            Parameter.required("file", ValueType.file(), "The file to publish");
    private static final Parameter<Name> PREFIX =
            Parameter.required(
                    "prefix",
                    ValueType.prefix(),
                    "Its name; the time is added as a version unless it ends in one");
    private static final Parameter<Long> WINDOW =
            Parameter.named(
                    "window",
                    ValueType.number("SEGMENTS", 1, 1024),
                    "The most segments asked for at once; 32 by default");
    private static final Parameter<Long> RETRIES =
            Parameter.named(
                            "retries",
                            ValueType.number("COUNT", 0, 1000),
                            "How often to ask again for a segment; 15 by default")
                    .withLetter('r');
    private static final Parameter<Duration> LIFETIME =
            Parameter.named(
                            "lifetime",
                            ValueType.millis(1, Duration.ofHours(1)),
                            "How long to wait for each answer; 1000 by default")
                    .withLetter('l');
    private static final Parameter<Boolean> FRESH =
            Parameter.flag("fresh", "Take no stale segments from caches").withLetter('f');
    private static final Parameter<Long> SIZE =
            Parameter.named(
                            "size",
                            ValueType.number("BYTES", 1, Tlv.MAX_PACKET_SIZE),
                            "The content of a segment; 8000 by default")
                    .withLetter('s');
    private static final Parameter<Duration> FRESHNESS =
            Parameter.named(
                            "freshness",
                            ValueType.millis(0, Duration.ofDays(365)),
                            "How long segments stay fresh in caches; 10000 by default")
                    .withLetter('f');

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;
    private final Parameter<Name> name;

    @Activate
    public FileCommands(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference Rib rib,
            @Reference Fib fib) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
        name =
                Parameter.required(
                        "name",
                        ValueType.name("NAME")
                                .map(Prefixes::askable)
                                .offering(() -> Prefixes.in(fib)),
                        "The newest version is taken unless it ends in one");
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "get",
                        "Fetches a file, as ndnget does",
                        List.of(name, TARGET, WINDOW, RETRIES, LIFETIME, FRESH, NewFile.FORCE),
                        call -> onFace("get", call, this::get)),
                new ConsoleCommand(
                        "put",
                        "Serves a file until Ctrl-C, as ndnserve does",
                        List.of(PREFIX, SOURCE, SIZE, FRESHNESS),
                        call -> onFace("put", call, this::put)));
    }

    private CompletableFuture<Report> onFace(
            String application,
            Invocation call,
            BiFunction<Invocation, AppFace, CompletableFuture<Report>> work) {
        AppFace face = AppFace.open(runtime, faces, application);
        call.onInterrupt(face::close);
        return CompletableFuture.completedFuture(face)
                .thenCompose(open -> work.apply(call, open))
                .whenComplete((report, failure) -> face.close());
    }

    private CompletableFuture<Report> get(Invocation call, AppFace face) {
        Download.Plan plan =
                new Download.Plan(
                        call.get(name),
                        call.find(WINDOW).orElse(32L).intValue(),
                        call.find(RETRIES).orElse(15L).intValue(),
                        call.find(LIFETIME).orElse(Duration.ofSeconds(1)),
                        call.has(FRESH));
        AtomicBoolean interrupted = new AtomicBoolean();
        call.onInterrupt(() -> interrupted.set(true));
        return NewFile.fill(
                        runtime,
                        call,
                        call.get(TARGET),
                        file -> new Download(face, plan, file, call::progress).start())
                .exceptionallyCompose(
                        failure ->
                                CompletableFuture.failedFuture(
                                        interrupted.get()
                                                ? new CommandFailure(
                                                        ExitStatus.INTERRUPTED,
                                                        "interrupted; no file was written")
                                                : failure));
    }

    private CompletableFuture<Report> put(Invocation call, AppFace face) {
        Name given = call.get(PREFIX);
        Name versioned =
                Metadata.isVersioned(given)
                        ? given
                        : given.append(
                                NameComponent.version(runtime.control().currentTimeMillis()));
        Path path = call.get(SOURCE);
        return Disk.call(
                        runtime,
                        "read",
                        path,
                        () -> {
                            Publication.Source source = Publication.Source.of(path);
                            source.read(0, 1);
                            return source;
                        })
                .thenCompose(
                        source ->
                                new Publication(
                                                runtime,
                                                source,
                                                versioned,
                                                call.find(SIZE)
                                                        .orElse((long) Segments.DEFAULT_SIZE)
                                                        .intValue(),
                                                call.find(FRESHNESS).orElse(Duration.ofSeconds(10)))
                                        .serve(face, rib, call::progress));
    }
}
