package org.waypost.console.router;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.ForwarderStatus;
import org.waypost.api.table.StrategyChoices;

/** The router as a whole. */
@Component(service = CommandSet.class)
public final class StatusCommands implements CommandSet {
    private static final Parameter<Boolean> REPORT =
            Parameter.flag(
                    "report", "Add the channels, faces, FIB, routes, cache and strategy choices");

    private final ForwarderMonitor monitor;
    private final FaceTable faces;
    private final Fib fib;
    private final Rib rib;
    private final ContentStore store;
    private final StrategyChoices choices;

    @Activate
    public StatusCommands(
            @Reference ForwarderMonitor monitor,
            @Reference FaceTable faces,
            @Reference Fib fib,
            @Reference Rib rib,
            @Reference ContentStore store,
            @Reference StrategyChoices choices) {
        this.monitor = monitor;
        this.faces = faces;
        this.fib = fib;
        this.rib = rib;
        this.store = store;
        this.choices = choices;
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "status",
                        "Shows table sizes, traffic, and drops by reason",
                        List.of(REPORT),
                        this::status));
    }

    private CompletableFuture<Report> status(Invocation call) {
        CompletableFuture<Report> general = monitor.status().thenApply(this::general);
        if (!call.has(REPORT)) {
            return general;
        }
        return general.thenCompose(
                first ->
                        faces.channels()
                                .thenCompose(
                                        channels ->
                                                store.status()
                                                        .thenApply(
                                                                cache ->
                                                                        everything(
                                                                                first, channels,
                                                                                cache))));
    }

    private Report everything(Report general, List<FaceUri> channels, CacheStatus cache) {
        List<Route> routes = rib.routes();
        return new Report.Sections(
                List.of(
                        Map.entry("general", general),
                        Map.entry("channels", FaceViews.channels(channels)),
                        Map.entry("faces", FaceViews.table(faces.list())),
                        Map.entry("fib", RouteViews.fib(fib)),
                        Map.entry("routes", RouteViews.table(routes::stream, faces)),
                        Map.entry("cs", CacheCommands.details(cache)),
                        Map.entry("strategies", StrategyCommands.table(choices.list()))));
    }

    private Report general(ForwarderStatus status) {
        Fields fields =
                new Fields()
                        .add("version", status.version())
                        .add("started", status.started())
                        .add("now", status.now())
                        .add("uptimeMs", Duration.between(status.started(), status.now()))
                        .add("faces", faces.list().size())
                        .add("fibEntries", status.fibEntries())
                        .add("pitEntries", status.pitEntries())
                        .add("csEntries", status.csEntries())
                        .add("measurementsEntries", status.measurementsEntries())
                        .add("strategyChoices", status.strategyChoices())
                        .add("satisfiedInterests", status.satisfiedInterests())
                        .add("unsatisfiedInterests", status.unsatisfiedInterests());
        return new Report.Details(FaceViews.withTraffic(fields, status.traffic()));
    }
}
