package org.waypost.management.rib;

import static org.waypost.packet.management.ControlField.COST;
import static org.waypost.packet.management.ControlField.EXPIRATION_PERIOD;
import static org.waypost.packet.management.ControlField.FACE_ID;
import static org.waypost.packet.management.ControlField.FLAGS;
import static org.waypost.packet.management.ControlField.NAME;
import static org.waypost.packet.management.ControlField.ORIGIN;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.Cancellable;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceTable;
import org.waypost.api.management.Authorizer;
import org.waypost.api.management.Command;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;

/** Serves {@code rib/register}, {@code unregister}, {@code announce} and {@code list}. */
@Component(service = ManagementModule.class)
public final class RibModule implements ManagementModule {
    /** Listed as by NFD. With an empty RIB, {@code nfdc route list} would fail. */
    private static final Route TO_MANAGEMENT = Route.of(LOCALHOST, Face.INTERNAL_ID, Origins.APP);

    private final RibSecurity security;
    private final RouteCommands routes;
    private final Cancellable faceEvents;

    @Activate
    public RibModule(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference Rib rib,
            @Reference RibSecurity security) {
        this.security = security;
        routes = new RouteCommands(runtime.control(), rib, security);
        faceEvents =
                faces.onEvent(
                        event -> {
                            if (event.kind() == FaceEvent.Kind.CREATED
                                    && event.face().id() == Face.INTERNAL_ID) {
                                rib.add(TO_MANAGEMENT);
                            }
                        });
        runtime.control().execute(() -> rib.add(TO_MANAGEMENT));
    }

    /** Any thread may call this. */
    @Deactivate
    public void close() {
        faceEvents.cancel();
    }

    @Override
    public String name() {
        return "rib";
    }

    @Override
    public Map<String, Command> commands() {
        return Map.of(
                "register",
                        Command.of(
                                Set.of(NAME),
                                Set.of(FACE_ID, ORIGIN, COST, FLAGS, EXPIRATION_PERIOD),
                                routes::register),
                "unregister", Command.of(Set.of(NAME), Set.of(FACE_ID, ORIGIN), routes::unregister),
                "announce", Command.withoutParameters(routes::announce));
    }

    @Override
    public Map<String, Dataset> datasets() {
        return Map.of("list", Dataset.ofMany(routes::list));
    }

    @Override
    public Optional<Authorizer> authorizer() {
        return Optional.of(security);
    }
}
