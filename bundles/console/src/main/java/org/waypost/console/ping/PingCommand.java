package org.waypost.console.ping;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.FaceTable;
import org.waypost.api.table.Fib;
import org.waypost.client.AppFace;
import org.waypost.console.router.Prefixes;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** {@code ndn:ping}. */
@Component(service = CommandSet.class)
public final class PingCommand implements CommandSet {
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);
    private static final Parameter<Long> COUNT =
            Parameter.named(
                            "count",
                            ValueType.number("COUNT", 1, Long.MAX_VALUE),
                            "How many probes to send; by default, until Ctrl-C")
                    .withLetter('c');
    private static final Parameter<Duration> INTERVAL =
            Parameter.named(
                            "interval",
                            ValueType.millis(1, LONGEST_WAIT),
                            "The time between probes; 1000 by default")
                    .withLetter('i');
    private static final Parameter<Duration> TIMEOUT =
            Parameter.named(
                            "timeout",
                            ValueType.millis(1, LONGEST_WAIT),
                            "How long to wait for each answer; 4000 by default")
                    .withLetter('o');
    private static final Parameter<Long> START =
            Parameter.named(
                            "start",
                            ValueType.number("NUMBER", 0, -1),
                            "The first sequence number; random by default")
                    .withLetter('n');
    private static final Parameter<NameComponent> IDENTIFIER =
            Parameter.named(
                            "identifier",
                            ValueType.of("TEXT", NameComponent::generic),
                            "A name component to put before the sequence number")
                    .withLetter('p');
    private static final Parameter<Boolean> CACHE =
            Parameter.flag("cache", "Accept stale Data from caches").withLetter('a');

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Parameter<Name> prefix;

    @Activate
    public PingCommand(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Fib fib) {
        this.runtime = runtime;
        this.faces = faces;
        prefix =
                Parameter.required(
                        "prefix",
                        ValueType.name("PREFIX")
                                .offering(
                                        () ->
                                                Prefixes.in(fib).stream()
                                                        .map(PingCommand::withoutPing)
                                                        .toList()),
                        "The ping server's prefix, without /ping");
    }

    private static Name withoutPing(Name route) {
        boolean ofServer =
                !route.isEmpty() && route.get(-1).equals(NameComponent.generic(Ping.COMPONENT));
        return ofServer ? route.prefix(route.size() - 1) : route;
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "ping",
                        "Measures loss and round trips to a ping server",
                        List.of(prefix, COUNT, INTERVAL, TIMEOUT, START, IDENTIFIER, CACHE),
                        this::ping));
    }

    private CompletableFuture<Report> ping(Invocation call) {
        Name served = call.get(prefix).append(Ping.COMPONENT);
        Ping.Plan plan =
                new Ping.Plan(
                        call.get(prefix),
                        call.find(IDENTIFIER).map(served::append).orElse(served),
                        call.find(START).orElseGet(() -> runtime.newRandom().nextLong()),
                        call.find(COUNT).orElse(Long.MAX_VALUE),
                        call.find(INTERVAL).orElse(Duration.ofSeconds(1)),
                        call.find(TIMEOUT).orElse(Duration.ofSeconds(4)),
                        !call.has(CACHE));
        Ping ping = new Ping(AppFace.open(runtime, faces, "ping"), plan, call::progress);
        call.onInterrupt(ping::stop);
        return ping.start();
    }
}
