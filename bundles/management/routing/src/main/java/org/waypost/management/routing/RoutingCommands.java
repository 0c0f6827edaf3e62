package org.waypost.management.routing;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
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
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.routing.RoutingManager;

/** The routing manager in the console. */
@Component(service = CommandSet.class)
public final class RoutingCommands implements CommandSet {
    private final RoutingManager manager;
    private final Parameter<String> protocol;

    @Activate
    public RoutingCommands(@Reference RouterRuntime runtime, @Reference RoutingManager manager) {
        this.manager = manager;
        Supplier<List<String>> names =
                () -> manager.list().stream().map(ProtocolStatus::name).toList();
        this.protocol =
                Parameter.required(
                        "protocol",
                        new ValueType<>("NAME", text -> text, () -> runtime.control().call(names)),
                        "As in routing-list");
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                ConsoleCommand.immediate(
                        "routing-list", "Lists the routing protocols", List.of(), call -> list()),
                ConsoleCommand.immediate(
                        "routing-enable",
                        "Starts a routing protocol that was disabled or has failed",
                        List.of(protocol),
                        call -> change(call, manager::enable)),
                ConsoleCommand.immediate(
                        "routing-disable",
                        "Stops a routing protocol and flushes its routes",
                        List.of(protocol),
                        call -> change(call, manager::disable)));
    }

    private Report list() {
        List<ProtocolStatus> all = manager.list();
        return new Report.Table<>(
                List.of("name", "origin", "state", "routes", "staleRoutes", "errors", "lastError"),
                () -> all,
                RoutingCommands::describe);
    }

    private Report change(Invocation call, Function<String, ProtocolStatus> action) {
        ProtocolStatus status;
        try {
            status = action.apply(call.get(protocol));
        } catch (IllegalArgumentException e) {
            throw new CommandFailure(ExitStatus.FAILED, String.valueOf(e.getMessage()));
        }
        if (status.state() == ProtocolStatus.State.FAILED) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    status.name() + " failed to start: " + status.lastError().orElse(""));
        }
        boolean off = status.state() == ProtocolStatus.State.DISABLED;
        return new Report.Sentence(
                status.name() + (off ? " is disabled." : " is enabled."), describe(status));
    }

    private static Fields describe(ProtocolStatus status) {
        Fields details = new Fields();
        status.details().forEach(details::add);
        return new Fields()
                .add("name", status.name())
                .add("origin", status.origin())
                .add("state", status.state())
                .add("routes", status.routes())
                .add("staleRoutes", status.staleRoutes())
                .add("errors", status.errors())
                .add("lastError", status.lastError())
                .add("details", details);
    }
}
