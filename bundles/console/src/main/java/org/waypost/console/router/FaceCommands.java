package org.waypost.console.router;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.Cancellable;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;

/** Faces and channels. */
@Component(service = CommandSet.class)
public final class FaceCommands implements CommandSet {
    private static final List<Persistency> WEAKEST_FIRST =
            List.of(Persistency.ON_DEMAND, Persistency.PERSISTENT, Persistency.PERMANENT);
    private static final Parameter<FaceUri> NEW_REMOTE =
            Parameter.required(
                    "remote",
                    ValueType.faceUri(),
                    "Where the face leads, such as udp://router.example.net or tcp4://192.0.2.1:6363");
    private static final Parameter<FaceUri> NEW_LOCAL =
            Parameter.named(
                    "local",
                    ValueType.faceUri(),
                    "The interface of an Ethernet face, such as dev://eth0");
    private static final Parameter<Persistency> NEW_PERSISTENCY =
            Parameter.optional(
                    "persistency",
                    ValueType.oneOf("persistent", "permanent")
                            .map(FaceOptions.PERSISTENCY_TYPE.parser()),
                    "A persistent face (the default) closes on an error; a permanent one comes back");
    private static final Parameter<Persistency> PERSISTENCY =
            Parameter.optional("persistency", FaceOptions.PERSISTENCY_TYPE, "What ends the face");

    private final FaceTable faces;
    private final FaceFinder finder;
    private final Parameter<FaceSelector> face;
    private final Parameter<FaceSelector> id;
    private final Parameter<FaceUri> remote;
    private final Parameter<FaceUri> local;
    private final Parameter<String> scheme;

    @Activate
    public FaceCommands(@Reference FaceTable faces) {
        this.faces = faces;
        finder = new FaceFinder(faces);
        face = Parameter.required("face", FaceSelector.type(faces), "A face id or remote URI");
        id = Parameter.required("id", face.type(), face.help());
        remote =
                Parameter.optional(
                        "remote",
                        ValueType.faceUri().offering(() -> each(Face::remoteUri)),
                        "Only faces with this remote URI");
        local =
                Parameter.named(
                        "local",
                        ValueType.faceUri().offering(() -> each(Face::localUri)),
                        "Only faces with this local URI");
        scheme =
                Parameter.named(
                        "scheme",
                        ValueType.of("SCHEME", text -> text)
                                .offering(() -> each(f -> f.remoteUri().scheme())),
                        "Only faces with this scheme at either end, such as udp4");
    }

    private List<?> each(Function<Face, ?> property) {
        return faces.list().stream().map(property).toList();
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "face-list", "Lists faces", List.of(remote, local, scheme), this::list),
                new ConsoleCommand(
                        "face-show",
                        "Shows a face's settings, counters and drops",
                        List.of(id),
                        call ->
                                finder.one(call.get(id))
                                        .thenApply(
                                                found ->
                                                        new Report.Details(
                                                                FaceViews.fields(found)))),
                new ConsoleCommand(
                        "face-create",
                        "Creates a face, or updates the one that is there",
                        FaceOptions.after(NEW_REMOTE, NEW_PERSISTENCY, NEW_LOCAL),
                        this::create),
                new ConsoleCommand(
                        "face-update",
                        "Changes a face's settings",
                        FaceOptions.after(face, PERSISTENCY),
                        this::update),
                new ConsoleCommand(
                        "face-destroy",
                        "Closes a face and removes its routes",
                        List.of(face),
                        this::destroy),
                new ConsoleCommand(
                        "channel-list",
                        "Lists the addresses that the router listens on",
                        List.of(),
                        call -> faces.channels().thenApply(FaceViews::channels)));
    }

    private CompletableFuture<Report> list(Invocation call) {
        return finder.resolveIfGiven(call.find(remote))
                .thenCombine(
                        finder.resolveIfGiven(call.find(local)),
                        (far, near) -> {
                            List<Face> matches =
                                    faces.list().stream()
                                            .filter(
                                                    f ->
                                                            far.map(f.remoteUri()::equals)
                                                                    .orElse(true))
                                            .filter(
                                                    f ->
                                                            near.map(f.localUri()::equals)
                                                                    .orElse(true))
                                            .filter(
                                                    f ->
                                                            call.find(scheme)
                                                                    .map(
                                                                            s ->
                                                                                    s.equals(
                                                                                                    f.remoteUri()
                                                                                                            .scheme())
                                                                                            || s
                                                                                                    .equals(
                                                                                                            f.localUri()
                                                                                                                    .scheme()))
                                                                    .orElse(true))
                                            .toList();
                            if (matches.isEmpty()) {
                                throw new CommandFailure(
                                        ExitStatus.NO_FACE,
                                        "no face matches; ndn:face-list alone shows them all");
                            }
                            return FaceViews.table(matches);
                        });
    }

    private CompletableFuture<Report> create(Invocation call) {
        Persistency wanted = call.find(NEW_PERSISTENCY).orElse(Persistency.PERSISTENT);
        FaceSettings settings = FaceOptions.apply(call, faces.defaults(wanted));
        return finder.resolve(call.get(NEW_REMOTE))
                .thenCombine(
                        finder.resolveIfGiven(call.find(NEW_LOCAL)),
                        (far, near) -> new FaceRequest(far, near, settings))
                .thenCompose(
                        request ->
                                faces.connect(request)
                                        .handle(
                                                (created, failure) ->
                                                        failure == null
                                                                ? FaceViews.changed(
                                                                        "created", created)
                                                                : adopt(
                                                                        call,
                                                                        FaceFinder.existing(
                                                                                failure),
                                                                        wanted)));
    }

    /** Creating a face that exists never makes it easier to lose. */
    private Report adopt(Invocation call, Face existing, Persistency wanted) {
        Persistency present = existing.settings().persistency();
        return change(
                call,
                existing,
                WEAKEST_FIRST.indexOf(wanted) > WEAKEST_FIRST.indexOf(present) ? wanted : present);
    }

    private CompletableFuture<Report> update(Invocation call) {
        return finder.one(call.get(face))
                .thenApply(FaceCommands::ordinary)
                .thenApply(
                        found ->
                                change(
                                        call,
                                        found,
                                        call.find(PERSISTENCY)
                                                .orElse(found.settings().persistency())));
    }

    private Report change(Invocation call, Face target, Persistency persistency) {
        FaceSettings settings =
                FaceOptions.apply(call, target.settings()).withPersistency(persistency);
        if (settings.equals(target.settings())) {
            return FaceViews.changed("unchanged", target);
        }
        faces.update(target.id(), settings);
        return FaceViews.changed("updated", target);
    }

    private CompletableFuture<Report> destroy(Invocation call) {
        return finder.one(call.get(face))
                .thenApply(FaceCommands::ordinary)
                .thenCompose(this::close)
                .thenApply(closed -> FaceViews.changed("destroyed", closed));
    }

    /** Waits for the face to go, so that a script's next command sees it gone. */
    private CompletableFuture<Face> close(Face target) {
        CompletableFuture<Face> gone = new CompletableFuture<>();
        Cancellable watch =
                faces.onEvent(
                        event -> {
                            if (event.kind() == FaceEvent.Kind.DESTROYED
                                    && event.face().id() == target.id()) {
                                gone.complete(target);
                            }
                        });
        faces.close(target.id(), "destroyed from the console");
        return gone.whenComplete((closed, failure) -> watch.cancel());
    }

    private static Face ordinary(Face target) {
        if (target.id() < Face.FIRST_ORDINARY_ID) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    "face "
                            + target.id()
                            + " is part of the router; only faces from "
                            + Face.FIRST_ORDINARY_ID
                            + " on can be changed");
        }
        return target;
    }
}
