package org.waypost.console.ping;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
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
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.table.Fib;
import org.waypost.client.AppFace;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;

/** {@code ndn:ping-server}. Servers run until they, their faces or this component are stopped. */
@Component(service = CommandSet.class)
public final class PingServerCommand implements CommandSet {
    private static final int MOST_SERVERS = 256;
    private static final Parameter<String> ACTION =
            Parameter.required(
                    "action",
                    ValueType.oneOf("start", "stop", "list"),
                    "Start and stop need a prefix");
    private static final Parameter<Duration> FRESHNESS =
            Parameter.named(
                            "freshness",
                            ValueType.millis(0, Duration.ofDays(365)),
                            "How long answers stay fresh in caches; 1000 by default")
                    .withLetter('f');
    private static final Parameter<Long> SIZE =
            Parameter.named(
                            "size",
                            ValueType.number("BYTES", 0, Tlv.MAX_PACKET_SIZE),
                            "The payload of an answer; 0 by default")
                    .withLetter('s');

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;
    private final Map<Name, PingServer> servers = new TreeMap<>();
    private final Parameter<Name> prefix;

    @Activate
    public PingServerCommand(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
        prefix =
                Parameter.optional(
                        "prefix",
                        new ValueType<>(
                                "PREFIX",
                                ValueType.name("PREFIX").parser(),
                                () -> runtime.control().call(() -> List.copyOf(servers.keySet()))),
                        "The server answers under PREFIX/ping");
    }

    @Deactivate
    void stopAll() {
        runtime.control().execute(() -> List.copyOf(servers.values()).forEach(PingServer::stop));
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                ConsoleCommand.immediate(
                        "ping-server",
                        "Starts, stops or lists ping servers inside the router",
                        List.of(ACTION, prefix, FRESHNESS, SIZE),
                        this::run));
    }

    private Report run(Invocation call) {
        String action = call.get(ACTION);
        if (!action.equals("start") && (call.has(FRESHNESS) || call.has(SIZE))) {
            throw new CommandFailure(ExitStatus.USAGE, "only start takes a freshness or a size");
        }
        if (call.has(prefix) == action.equals("list")) {
            throw new CommandFailure(
                    ExitStatus.USAGE,
                    call.has(prefix)
                            ? "list takes no prefix"
                            : "the prefix is missing, as in: ndn:ping-server "
                                    + action
                                    + " /example");
        }
        return switch (action) {
            case "start" -> start(call.get(prefix), call);
            case "stop" -> stop(call.get(prefix));
            default -> list();
        };
    }

    private Report start(Name name, Invocation call) {
        if (name.size() >= Fib.MAX_DEPTH) {
            throw new CommandFailure(
                    ExitStatus.USAGE,
                    "a ping server's prefix has at most " + (Fib.MAX_DEPTH - 1) + " components");
        }
        if (servers.containsKey(name)) {
            throw new CommandFailure(
                    ExitStatus.FAILED, "a ping server runs at " + name + " already; stop it first");
        }
        if (servers.size() >= MOST_SERVERS) {
            throw new CommandFailure(
                    ExitStatus.FAILED, MOST_SERVERS + " ping servers run already; stop one first");
        }
        AppFace face = AppFace.open(runtime, faces, "ping-server");
        PingServer server =
                new PingServer(
                        face,
                        name,
                        call.find(FRESHNESS).orElse(Duration.ofSeconds(1)),
                        call.find(SIZE).orElse(0L).intValue());
        server.start(rib);
        servers.put(name, server);
        face.whenClosed().thenRun(() -> servers.remove(name, server));
        return new Report.Sentence(
                "ping server started at " + name + "; try: ndn:ping " + name + " -c 3",
                server.fields().add("outcome", "started"));
    }

    private Report stop(Name name) {
        PingServer server = servers.remove(name);
        if (server == null) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    "no ping server runs at " + name + "; see ndn:ping-server list");
        }
        server.stop();
        return new Report.Sentence(
                "ping server stopped at " + name, server.fields().add("outcome", "stopped"));
    }

    private Report list() {
        List<Fields> rows = servers.values().stream().map(PingServer::fields).toList();
        return new Report.Table<>(
                List.of("prefix", "face", "freshnessMs", "size", "answered"),
                () -> rows,
                row -> row);
    }
}
