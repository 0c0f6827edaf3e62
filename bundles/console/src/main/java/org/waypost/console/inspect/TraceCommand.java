package org.waypost.console.inspect;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.table.Fib;
import org.waypost.console.file.NewFile;
import org.waypost.console.router.Prefixes;
import org.waypost.packet.Name;

/** {@code ndn:trace}. */
@Component(service = CommandSet.class)
public final class TraceCommand implements CommandSet {
    private static final Parameter<Long> COUNT =
            Parameter.named(
                            "count",
                            ValueType.number("PACKETS", 1, 1_000_000),
                            "Stop after so many packets; 1000 by default")
                    .withLetter('c');
    private static final Parameter<Long> SECONDS =
            Parameter.named(
                    "seconds",
                    ValueType.number("SECONDS", 1, 86_400),
                    "Stop after this time; 60 by default");
    private static final Parameter<Path> PCAP =
            Parameter.named("pcap", ValueType.file(), "Write the packets to this file")
                    .withLetter('w');

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Parameter<Name> prefix;
    private final Parameter<Long> face;

    @Activate
    public TraceCommand(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Fib fib) {
        this.runtime = runtime;
        this.faces = faces;
        prefix =
                Prefixes.parameter(
                        ValueType.name("PREFIX"), fib, "Packets under this prefix; / for all");
        face =
                Parameter.named(
                        "face",
                        ValueType.number("ID", 1, -1)
                                .offering(() -> faces.list().stream().map(Face::id).toList()),
                        "Only packets on this face");
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "trace",
                        "Shows packets as they pass, or writes them to a pcap file",
                        List.of(prefix, face, COUNT, SECONDS, PCAP, NewFile.FORCE),
                        this::trace));
    }

    private CompletableFuture<Report> trace(Invocation call) {
        if (call.has(face) && faces.find(call.get(face)).isEmpty()) {
            throw new CommandFailure(
                    ExitStatus.NO_FACE,
                    "there is no face "
                            + Long.toUnsignedString(call.get(face))
                            + "; ndn:face-list shows the faces");
        }
        if (!call.has(PCAP)) {
            return run(
                    call,
                    batch -> {
                        batch.forEach(sighting -> call.progress(sighting.line()));
                        return CompletableFuture.completedFuture(batch);
                    });
        }
        return NewFile.fill(
                runtime,
                call,
                call.get(PCAP),
                file ->
                        file.append(Pcap::header)
                                .thenCompose(
                                        begun ->
                                                run(
                                                        call,
                                                        batch ->
                                                                file.append(
                                                                        () ->
                                                                                Pcap.records(
                                                                                        batch)))));
    }

    private CompletableFuture<Report> run(
            Invocation call, Function<List<Sighting>, CompletableFuture<?>> sink) {
        long count = call.find(COUNT).orElse(1000L);
        long seconds = call.find(SECONDS).orElse(60L);
        Trace trace = new Trace(runtime.control(), count, sink);
        call.progress(
                new Report.Sentence(
                        "tracing "
                                + call.get(prefix)
                                + " for "
                                + count
                                + " packets or "
                                + seconds
                                + " s",
                        new Fields().add("type", "started").add("prefix", call.get(prefix))));
        call.onInterrupt(trace::stop);
        return trace.start(faces, call.get(prefix), call.find(face), Duration.ofSeconds(seconds))
                .thenApply(
                        captured ->
                                new Report.Sentence(
                                        captured
                                                + " packets"
                                                + call.find(PCAP)
                                                        .map(file -> " written to " + file)
                                                        .orElse("")
                                                + (trace.missed() > 0
                                                        ? "; "
                                                                + trace.missed()
                                                                + " more came too fast"
                                                        : ""),
                                        new Fields()
                                                .add("type", "summary")
                                                .add("packets", captured)
                                                .add("missed", trace.missed())
                                                .add("file", call.find(PCAP))));
    }
}
