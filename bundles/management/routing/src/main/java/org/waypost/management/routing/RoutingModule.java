package org.waypost.management.routing;

import static org.waypost.packet.management.ControlField.ORIGIN;
import static org.waypost.packet.management.ControlField.URI;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.management.Command;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.routing.RoutingManager;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;

/** Serves {@code /localhost/nfd/routing}. Its datasets are each one ControlResponse with text. */
@Component(service = ManagementModule.class)
public final class RoutingModule implements ManagementModule {
    private static final String DVR = "dvr";
    private static final List<String> DVR_SETTINGS = List.of("update_interval_ms", "route_ttl_ms");

    private final RoutingManager manager;

    @Activate
    public RoutingModule(@Reference RoutingManager manager) {
        this.manager = manager;
    }

    @Override
    public String name() {
        return "routing";
    }

    @Override
    public Map<String, Command> commands() {
        return Map.of(
                "enable",
                        Command.of(
                                Set.of(ORIGIN),
                                Set.of(),
                                request -> change(request, manager::enable)),
                "disable",
                        Command.of(
                                Set.of(ORIGIN),
                                Set.of(),
                                request -> change(request, manager::disable)),
                "dvr-config", Command.of(Set.of(), Set.of(URI), this::configureDvr));
    }

    @Override
    public Map<String, Dataset> datasets() {
        return Map.of("list", textOf(this::list), "dvr-status", textOf(this::dvrStatus));
    }

    private static Dataset textOf(Supplier<ControlResponse> response) {
        return Dataset.of(() -> List.of(response.get().encode()));
    }

    private ControlResponse list() {
        StringBuilder text = new StringBuilder();
        for (ProtocolStatus status : manager.list()) {
            text.append("origin=" + status.origin() + " name=" + status.name())
                    .append(" state=" + status.state().label() + " routes=" + status.routes())
                    .append('\n');
        }
        return ControlResponse.of(200, text.toString());
    }

    private ControlResponse change(
            CommandRequest request, Function<String, ProtocolStatus> action) {
        long origin = request.parameters().require(ORIGIN);
        Optional<ProtocolStatus> result =
                manager.list().stream()
                        .filter(status -> status.origin() == origin)
                        .findFirst()
                        .map(status -> action.apply(status.name()));
        if (result.isEmpty()) {
            return ControlResponse.of(404, "No routing protocol has origin " + origin);
        }
        if (result.get().state() == ProtocolStatus.State.FAILED) {
            return ControlResponse.of(500, result.get().lastError().orElse("It failed to start"));
        }
        return ControlResponse.ok(ControlParameters.EMPTY.with(ORIGIN, origin));
    }

    private Optional<Map<String, String>> dvrDetails() {
        return manager.list().stream()
                .filter(status -> status.name().equals(DVR))
                .filter(status -> status.state() == ProtocolStatus.State.RUNNING)
                .findFirst()
                .map(ProtocolStatus::details);
    }

    private static ControlResponse noDvr() {
        return ControlResponse.of(404, "dvr is not running");
    }

    private ControlResponse dvrStatus() {
        StringBuilder text = new StringBuilder("dvr: enabled\n");
        Optional<Map<String, String>> details = dvrDetails();
        details.orElse(Map.of()).forEach((key, value) -> text.append(key + ": " + value + "\n"));
        return details.isEmpty() ? noDvr() : ControlResponse.of(200, text.toString());
    }

    /** The protocol has bad pairs ignored; the status text at least says so. */
    private ControlResponse configureDvr(CommandRequest request) {
        if (dvrDetails().isEmpty()) {
            return noDvr();
        }
        Set<String> refusals = new LinkedHashSet<>();
        for (String pair : request.parameters().get(URI).orElse("").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            try {
                if (!pair.isEmpty()) {
                    manager.tune(DVR, Map.of(parts[0], parts.length == 2 ? parts[1] : ""));
                }
            } catch (IllegalArgumentException e) {
                refusals.add(String.valueOf(e.getMessage()));
            }
        }
        Map<String, String> details = dvrDetails().orElse(Map.of());
        String current =
                DVR_SETTINGS.stream()
                        .map(key -> key + "=" + details.get(key))
                        .collect(Collectors.joining("&"));
        return ControlResponse.of(
                200,
                refusals.isEmpty() ? "OK" : "Ignored: " + String.join("; ", refusals),
                ControlParameters.EMPTY.with(URI, current));
    }
}
