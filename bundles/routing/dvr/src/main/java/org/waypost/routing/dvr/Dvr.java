package org.waypost.routing.dvr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.NetworkMap;
import org.waypost.api.routing.NetworkMapper;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.api.routing.StopReason;

/** Distance-vector routing by hop count. It has no authentication, and is off until configured. */
@Component(
        service = {
            RoutingProtocol.class,
            ConfigSection.class,
            CommandSet.class,
            NetworkMapper.class
        },
        immediate = true)
public final class Dvr implements RoutingProtocol, ConfigSection, CommandSet, NetworkMapper {
    static final int ORIGIN = 127;

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;
    private Optional<DvrSettings> settings = Optional.empty();
    private boolean committed;
    private @Nullable RoutingContext context;
    private @Nullable DvrRun run;

    @Activate
    public Dvr(@Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
    }

    @Override
    public String name() {
        return "dvr";
    }

    @Override
    public int origin() {
        return ORIGIN;
    }

    @Override
    public boolean isConfigured() {
        return settings.isPresent();
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        if (run != null) {
            details.put(
                    DvrSettings.UPDATE_INTERVAL, "" + run.settings().updateInterval().toMillis());
            details.put(DvrSettings.ROUTE_TTL, "" + run.settings().routeTtl().toMillis());
            details.put("route_count", "" + run.table().bestOffers().size());
        }
        return details;
    }

    @Override
    public void tune(Map<String, String> changes) {
        settings = settings.map(current -> current.tuned(changes));
        applySettings();
    }

    @Override
    public void start(RoutingContext given) {
        context = given;
        applySettings();
    }

    @Override
    public void stop(StopReason reason) {
        endRun(reason == StopReason.DISABLED);
        context = null;
    }

    @Override
    public String path() {
        return "routing.dvr";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        Optional<DvrSettings> next = DvrSettings.read(section);
        return () -> {
            settings = next;
            committed = true;
            applySettings();
        };
    }

    @Override
    public List<ConsoleCommand> commands() {
        return new DvrCommands(this::running, this::tune, runtime.control()).list();
    }

    /** dvr knows a neighbour by the routes that it offers, and nothing of the routers beyond. */
    @Override
    public Optional<NetworkMap> map() {
        return Optional.ofNullable(run)
                .map(
                        running ->
                                new NetworkMap(
                                        name(),
                                        running.settings().node(),
                                        running.table().neighbours().stream()
                                                .map(this::neighbourOf)
                                                .toList(),
                                        List.of()));
    }

    private NetworkMap.Neighbour neighbourOf(DistanceTable.Neighbour heard) {
        String uri = faces.find(heard.faceId()).map(face -> face.remoteUri().toString()).orElse("");
        return new NetworkMap.Neighbour(
                heard.node(), uri, Optional.of(heard.faceId()), 1, true, "");
    }

    private DvrRun running() {
        if (run == null) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    isConfigured()
                            ? "dvr is not running; try ndn:routing-enable dvr"
                            : "dvr is off: the configuration has no section routing.dvr");
        }
        return run;
    }

    private void applySettings() {
        if (context == null || !committed) {
            return;
        }
        if (settings.isEmpty()) {
            endRun(true);
            context.replace(List.of());
            context.markComplete();
            return;
        }
        if (run == null) {
            run = new DvrRun(runtime, faces, rib, context, settings.get());
        }
        run.configure(settings.get());
    }

    private void endRun(boolean forGood) {
        if (run != null) {
            if (forGood) {
                run.sayGoodbye();
            }
            run.stop();
            run = null;
        }
    }
}
