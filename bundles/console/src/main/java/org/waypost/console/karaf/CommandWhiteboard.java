package org.waypost.console.karaf;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.console.Registry;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandSet;
import org.waypost.console.shell.ShellCommand;
import org.waypost.console.shell.Waiter;

/** Keeps Karaf's commands in step with the command sets that are published. */
@Component(
        service = {},
        immediate = true)
public final class CommandWhiteboard {
    private static final Logger LOG = LoggerFactory.getLogger(CommandWhiteboard.class);

    private final Registry registry;
    private final EventLoop control;
    private final Map<CommandSet, List<KarafCommand>> offered = new LinkedHashMap<>();
    private final Map<String, KarafCommand> published = new HashMap<>();

    @Activate
    public CommandWhiteboard(@Reference SessionFactory shell, @Reference RouterRuntime runtime) {
        this.registry = shell.getRegistry();
        this.control = runtime.control();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    synchronized void addCommands(CommandSet set) {
        List<KarafCommand> commands =
                set.commands().stream()
                        .map(
                                command ->
                                        new KarafCommand(
                                                new ShellCommand(
                                                        command, control, Waiter.realTime())))
                        .toList();
        offered.put(set, commands);
        for (KarafCommand command : commands) {
            if (published.containsKey(command.getName())) {
                LOG.warn(
                        "Two plugins have the command ndn:{}; the earlier keeps it",
                        command.getName());
            }
            publish(command);
        }
    }

    synchronized void removeCommands(CommandSet set) {
        for (KarafCommand command : offered.getOrDefault(set, List.of())) {
            if (published.remove(command.getName(), command)) {
                command.withdraw();
                registry.unregister(command);
            }
        }
        offered.remove(set);
        offered.values().forEach(commands -> commands.forEach(this::publish));
    }

    private void publish(KarafCommand command) {
        if (published.putIfAbsent(command.getName(), command) == null) {
            registry.register(command);
        }
    }
}
