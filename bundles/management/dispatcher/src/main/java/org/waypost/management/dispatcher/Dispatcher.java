package org.waypost.management.dispatcher;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.limit.Turns;
import org.waypost.api.management.Command;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibChange;
import org.waypost.client.AppFace;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.security.RouterKeys;

/**
 * Takes the Interests under {@code /localhost/nfd} on face 1 and hands them to modules. It owns the
 * section {@code authorizations}.
 */
@Component(
        service = {ConfigSection.class, PluginHost.class},
        immediate = true)
public final class Dispatcher implements ConfigSection, PluginHost {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    /** How long a predecessor's requests wait for the section to be read. */
    private static final Duration UNTIL_CONFIGURED = Duration.ofSeconds(2);

    private final PluginRoster<String, ManagementModule> roster =
            new PluginRoster<>("management", LOG::warn);
    private final Cancellable impatience;
    private final EventLoop loop;
    private final FaceTable faces;
    private final Fib fib;
    private final RouterKeys keys;
    private final AppFace face;
    private final Publisher publisher;
    private final Authorizations authorizations;
    private final OpenRequests open;
    private final Turns<Long> turns;
    private final Commands commands;
    private final Snapshots snapshots;
    private final Map<NameComponent, ModuleSlot> slots = new TreeMap<>();
    private final Map<Name, EventLog> eventLogs = new HashMap<>();

    @Activate
    public Dispatcher(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference Fib fib,
            @Reference RouterKeys keys) {
        this.loop = runtime.control();
        this.faces = faces;
        this.fib = fib;
        this.keys = keys;
        boolean succeeds = faces.find(Face.INTERNAL_ID).isPresent();
        face = AppFace.openForManagement(runtime, faces);
        publisher = new Publisher(face, keys::defaultSigner);
        authorizations = new Authorizations(runtime);
        open = new OpenRequests(loop);
        turns = new Turns<>(loop);
        RequestLog log = new RequestLog(loop, roster::errorsOf);
        commands = new Commands(log);
        snapshots = new Snapshots(publisher, log);
        loop.execute(this::start);
        if (!succeeds) {
            loop.execute(face::resume);
        }
        impatience = loop.schedule(UNTIL_CONFIGURED, face::resume);
    }

    /** Installs a module. Any thread may call this. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addModule(ManagementModule module) {
        loop.execute(() -> install(module));
    }

    /** Withdraws a module. Any thread may call this. */
    public void removeModule(ManagementModule module) {
        loop.execute(
                () -> {
                    roster.remove(module);
                    slots.values().forEach(slot -> slot.remove(module));
                });
    }

    /** Requests wait for a successor. Any thread may call this. */
    @Deactivate
    public void close() {
        impatience.cancel();
        face.leave();
    }

    @Override
    public List<PluginStatus> plugins() {
        return roster.statuses(
                name -> name,
                name ->
                        new PluginRoster.Use(
                                List.of(
                                        ManagementModule.LOCALHOST
                                                .append(NameComponent.generic(name))
                                                .toString()),
                                false));
    }

    @Override
    public String path() {
        return "authorizations";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        ConfigChange grants =
                authorizations.read(
                        section, slots.keySet().stream().map(NameComponent::text).toList());
        return () -> {
            grants.commit();
            keys.refresh();
            face.resume();
        };
    }

    private void start() {
        face.listen(ManagementModule.LOCALHOST, this::receive);
        face.listen(ManagementModule.LOCALHOP, this::receive);
        face.whenClosed().thenRun(this::stop);
        fib.apply(FibChange.add(ManagementModule.LOCALHOST, face.id(), 0));
    }

    private void stop() {
        open.dropAll();
        slots.values().forEach(ModuleSlot::close);
        snapshots.clear();
        authorizations.close();
    }

    private void install(ManagementModule source) {
        List<InstalledModule> described = new ArrayList<>();
        roster.add(
                source,
                () -> {
                    described.add(new InstalledModule(source, authorizations::authorizerFor));
                    return described.get(0).name().text();
                },
                source);
        for (InstalledModule module : described) {
            slots.computeIfAbsent(
                            module.name(),
                            name -> new ModuleSlot(name, loop, fib, this::eventLog, this::handle))
                    .add(module);
        }
    }

    private EventLog eventLog(Name stream) {
        return eventLogs.computeIfAbsent(stream, name -> new EventLog(name, publisher));
    }

    private void receive(Interest interest) {
        if (interest.name().size() < Request.HEAD) {
            return;
        }
        // A requester that has gone already gets nothing done: FaceId 0 would mean nothing.
        faces.find(interest.headers().incomingFaceId())
                .ifPresent(requester -> route(new Request(interest, requester, publisher)));
    }

    private void route(Request request) {
        ModuleSlot slot = slots.get(request.module());
        if (slot == null || !slot.admits(request) || open.repeats(request)) {
            return;
        }
        EventLog events = eventLogs.get(request.interest().name().prefix(Request.HEAD));
        if (events != null) {
            events.serve(request);
        } else if (Snapshots.isFollowUp(request)) {
            snapshots.serveKept(request);
        } else if (open.hasRoomFor(request)) {
            open.track(request);
            turns.add(request.requester().id(), () -> submit(request));
        } else {
            face.refuseAsBusy(request.interest());
        }
    }

    private void submit(Request request) {
        if (!request.hasEnded()) {
            Objects.requireNonNull(slots.get(request.module())).submit(request);
        }
    }

    private void handle(Request request, InstalledModule module) {
        Command command = module.command(request.verb());
        Dataset dataset = module.dataset(request.verb());
        if (command != null) {
            commands.run(request, module, command, this::submit);
        } else if (dataset != null) {
            snapshots.serveNew(request, dataset);
        } else {
            request.drop();
        }
    }
}
