package org.waypost.management.dispatcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.management.Authorizer;
import org.waypost.api.management.Command;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.EventStream;
import org.waypost.api.management.ManagementModule;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** What a module offers, as it said on arrival, and the dispatcher's subscriptions to it. */
final class InstalledModule {
    private static final Logger LOG = LoggerFactory.getLogger(InstalledModule.class);

    private final ManagementModule source;
    private final NameComponent name;
    private final Map<NameComponent, Command> commands;
    private final Map<NameComponent, Dataset> datasets;
    private final Map<NameComponent, EventStream> streams;
    private final Authorizer authorizer;
    private final String refusal;
    private final List<Cancellable> subscriptions = new ArrayList<>();
    private boolean serving;

    InstalledModule(ManagementModule source, Function<String, Authorizer> byPrivilege) {
        this.source = source;
        String privilege = source.name();
        name = NameComponent.generic(privilege);
        commands = byComponent(source.commands());
        datasets = byComponent(source.datasets());
        streams = byComponent(source.eventStreams());
        Optional<Authorizer> own = source.authorizer();
        authorizer = own.orElseGet(() -> byPrivilege.apply(privilege));
        refusal = own.isPresent() ? Authorizations.REJECTED : Authorizations.refusalFor(privilege);
    }

    private static <T> Map<NameComponent, T> byComponent(Map<String, T> byText) {
        Map<NameComponent, T> result = new TreeMap<>();
        byText.forEach((text, value) -> result.put(NameComponent.generic(text), value));
        return result;
    }

    ManagementModule source() {
        return source;
    }

    NameComponent name() {
        return name;
    }

    Authorizer authorizer() {
        return authorizer;
    }

    String refusal() {
        return refusal;
    }

    @Nullable Command command(NameComponent verb) {
        return commands.get(verb);
    }

    @Nullable Dataset dataset(NameComponent verb) {
        return datasets.get(verb);
    }

    boolean isWithdrawn() {
        return !serving;
    }

    void start(Function<Name, EventLog> logs, Consumer<Boolean> onLocalhopChange) {
        serving = true;
        streams.forEach(
                (stream, events) -> {
                    EventLog log =
                            logs.apply(ManagementModule.LOCALHOST.append(name).append(stream));
                    guard(
                            () ->
                                    subscriptions.add(
                                            events.subscribe(
                                                    notification ->
                                                            whileServing(
                                                                    () ->
                                                                            log.post(
                                                                                    notification)))));
                });
        Consumer<Boolean> listener = on -> whileServing(() -> onLocalhopChange.accept(on));
        guard(() -> subscriptions.add(authorizer.onLocalhopChange(listener)));
    }

    void stop() {
        serving = false;
        subscriptions.forEach(subscription -> guard(() -> subscription.cancel()));
        subscriptions.clear();
    }

    private void whileServing(Runnable task) {
        if (serving) {
            task.run();
        }
    }

    private void guard(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("The management module {} failed on a subscription", name, e);
        }
    }
}
