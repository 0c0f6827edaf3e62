package org.waypost.management.faces;

import static org.waypost.packet.management.ControlField.CONGESTION_THRESHOLD;
import static org.waypost.packet.management.ControlField.FACE_ID;
import static org.waypost.packet.management.ControlField.FACE_PERSISTENCY;
import static org.waypost.packet.management.ControlField.FLAGS;
import static org.waypost.packet.management.ControlField.LOCAL_URI;
import static org.waypost.packet.management.ControlField.MARKING_INTERVAL;
import static org.waypost.packet.management.ControlField.MASK;
import static org.waypost.packet.management.ControlField.MTU;
import static org.waypost.packet.management.ControlField.URI;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.management.Command;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.EventStream;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.management.RequestException;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.management.ChannelStatus;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.packet.management.FaceQuery;

/** Serves the commands, datasets and events under {@code faces}. */
@Component(service = ManagementModule.class)
public final class FacesModule implements ManagementModule {
    private static final Set<ControlField<?>> SETTINGS =
            Set.of(FLAGS, MASK, FACE_PERSISTENCY, MARKING_INTERVAL, CONGESTION_THRESHOLD, MTU);

    private final FaceTable faces;

    @Activate
    public FacesModule(@Reference FaceTable faces) {
        this.faces = faces;
    }

    @Override
    public String name() {
        return "faces";
    }

    @Override
    public Map<String, Command> commands() {
        return Map.of(
                "create", Command.async(Set.of(URI), settingsAnd(LOCAL_URI), this::create),
                "update", Command.of(Set.of(), settingsAnd(FACE_ID), this::update),
                "destroy", Command.of(Set.of(FACE_ID), Set.of(), this::destroy));
    }

    @Override
    public Map<String, Dataset> datasets() {
        return Map.of(
                "list",
                Dataset.of(() -> describe(face -> true)),
                "query",
                this::query,
                "channels",
                arguments -> faces.channels().thenApply(FacesModule::describeChannels));
    }

    @Override
    public Map<String, EventStream> eventStreams() {
        return Map.of(
                "events",
                sink ->
                        faces.onEvent(
                                event -> sink.accept(FaceReports.notification(event).encode())));
    }

    private static Set<ControlField<?>> settingsAnd(ControlField<?> field) {
        Set<ControlField<?>> fields = new HashSet<>(SETTINGS);
        fields.add(field);
        return fields;
    }

    private CompletableFuture<ControlResponse> create(CommandRequest request) {
        ControlParameters asked = request.parameters();
        SettingsChange change = new SettingsChange(asked);
        FaceSettings settings =
                change.applyTo(faces.defaults(change.persistencyOr(Persistency.PERSISTENT)));
        return faces.connect(
                        new FaceRequest(
                                parse(asked.require(URI)),
                                asked.get(LOCAL_URI).map(FacesModule::parse),
                                settings))
                .handle(
                        (face, failure) ->
                                failure == null
                                        ? ControlResponse.ok(FaceReports.created(face))
                                        : refusal(FaceException.of(failure)));
    }

    private static FaceUri parse(String uri) {
        try {
            return FaceUri.parse(uri);
        } catch (IllegalArgumentException e) {
            throw RequestException.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private static ControlResponse refusal(FaceException failure) {
        int code =
                switch (failure.kind()) {
                    case BAD_URI -> 400;
                    case NOT_FOUND -> 404;
                    case UNSUPPORTED -> 406;
                    case EXISTS -> 409;
                    case UNREACHABLE -> 504;
                };
        return failure.existing()
                .map(
                        face ->
                                ControlResponse.of(
                                        code,
                                        "Face with remote URI already exists",
                                        FaceReports.created(face)))
                .orElseGet(() -> ControlResponse.of(code, String.valueOf(failure.getMessage())));
    }

    private ControlResponse update(CommandRequest request) {
        SettingsChange change = new SettingsChange(request.parameters());
        Face face =
                faces.find(request.faceId())
                        .orElseThrow(
                                () -> new RequestException(404, "Specified face does not exist"));
        ControlParameters refused = change.refusedBy(face);
        if (!refused.fields().isEmpty()) {
            return ControlResponse.of(409, "Invalid properties specified", refused);
        }
        try {
            faces.update(face.id(), change.applyTo(face.settings()));
        } catch (FaceException e) {
            return ControlResponse.of(
                    e.kind() == FaceException.Kind.NOT_FOUND ? 404 : 409,
                    String.valueOf(e.getMessage()),
                    refused);
        }
        return ControlResponse.ok(FaceReports.updated(face));
    }

    private ControlResponse destroy(CommandRequest request) {
        long id = request.parameters().require(FACE_ID);
        if (id == 0) {
            throw RequestException.badRequest("FaceId is 0");
        }
        faces.close(id, "destroyed by a command from face " + request.requester().id());
        return ControlResponse.ok(request.parameters());
    }

    private CompletableFuture<List<byte[]>> query(Name arguments) {
        try {
            FaceQuery filter =
                    FaceQuery.decode(arguments.isEmpty() ? new byte[0] : arguments.get(-1).value());
            return CompletableFuture.completedFuture(
                    describe(face -> filter.matches(FaceReports.traits(face))));
        } catch (MalformedPacketException e) {
            throw new RequestException(400, "Malformed filter");
        }
    }

    private List<byte[]> describe(Predicate<Face> wanted) {
        return faces.list().stream()
                .filter(wanted)
                .map(face -> FaceReports.status(face).encode())
                .toList();
    }

    private static List<byte[]> describeChannels(List<FaceUri> channels) {
        return channels.stream().map(uri -> new ChannelStatus(uri.toString()).encode()).toList();
    }
}
