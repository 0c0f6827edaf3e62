package org.waypost.routing.fixed;

import java.nio.file.Path;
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
import org.waypost.api.console.Fields;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.api.routing.StopReason;

/** Routes and permanent faces from the section {@code routing.static}, and saved routes. */
@Component(
        service = {RoutingProtocol.class, ConfigSection.class, CommandSet.class},
        immediate = true)
public final class StaticRouting implements RoutingProtocol, ConfigSection, CommandSet {
    private static final Parameter<Boolean> PRUNE =
            Parameter.flag("prune", "Forgets saved routes whose faces are not open");

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;
    private final SavedRoutes file;
    private @Nullable StaticSettings settings;
    private @Nullable StaticRun run;

    /** Saves into the directory of the system property {@code waypost.state}. */
    @Activate
    public StaticRouting(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
        this(
                runtime,
                faces,
                rib,
                Path.of(
                        System.getProperty(
                                "waypost.state", System.getProperty("karaf.data", "."))));
    }

    public StaticRouting(RouterRuntime runtime, FaceTable faces, Rib rib, Path stateDirectory) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
        this.file = new SavedRoutes(stateDirectory);
    }

    @Override
    public String name() {
        return "static";
    }

    @Override
    public int origin() {
        return Origins.STATIC;
    }

    @Override
    public boolean isConfigured() {
        return run != null && run.hasWork();
    }

    @Override
    public Map<String, String> details() {
        return Optional.ofNullable(run)
                .flatMap(StaticRun::fileProblem)
                .map(problem -> Map.of("problem", problem))
                .orElse(Map.of());
    }

    @Override
    public void start(RoutingContext context) {
        run = new StaticRun(runtime, faces, rib, context, file);
        applySettings();
    }

    @Override
    public void stop(StopReason reason) {
        if (run != null) {
            run.stop();
            run = null;
        }
    }

    @Override
    public String path() {
        return "routing.static";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        StaticSettings next = StaticSettings.read(section);
        return () -> {
            settings = next;
            applySettings();
        };
    }

    /** Nothing is dialled before a commit, which a dry run never makes. */
    private void applySettings() {
        if (run != null && settings != null) {
            run.configure(settings);
        }
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                ConsoleCommand.immediate(
                        "static-list",
                        "Lists configured and saved routes and faces, and why any is not in effect",
                        List.of(),
                        call -> list()),
                new ConsoleCommand(
                        "route-save",
                        "Saves the routes that were added by hand, so that they are back after a restart",
                        List.of(PRUNE),
                        call -> running().save(call.has(PRUNE)).thenApply(this::describe)));
    }

    private StaticRun running() {
        if (run == null) {
            throw new CommandFailure(
                    ExitStatus.FAILED, "static is not running; try ndn:routing-enable static");
        }
        return run;
    }

    private Report list() {
        List<StaticRun.Line> lines = running().lines();
        Report table =
                new Report.Table<>(
                        List.of("prefix", "nexthop", "cost", "source", "faceId", "problem"),
                        () -> lines,
                        line ->
                                new Fields()
                                        .add("prefix", line.route().map(StaticRoute::prefix))
                                        .add("nexthop", line.nextHop().remote())
                                        .add("local", line.nextHop().local())
                                        .add("cost", line.route().map(StaticRoute::cost))
                                        .add("source", line.source())
                                        .add("faceId", line.face().map(Face::id))
                                        .add("problem", line.problem()));
        Optional<String> problem = running().fileProblem();
        if (problem.isPresent()) {
            throw new CommandFailure(ExitStatus.FAILED, problem.get(), table);
        }
        return table;
    }

    private Report describe(StaticRun.SaveResult result) {
        String text = "Routes saved in " + file.file() + ": " + result.saved() + ".";
        if (result.skipped() > 0) {
            text +=
                    " Left out, as they expire or their faces cannot be dialled: "
                            + result.skipped()
                            + ".";
        }
        return new Report.Sentence(
                text,
                new Fields()
                        .add("file", file.file().toString())
                        .add("saved", result.saved())
                        .add("skipped", result.skipped()));
    }
}
