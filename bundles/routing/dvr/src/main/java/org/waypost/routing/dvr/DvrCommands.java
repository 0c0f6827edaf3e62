package org.waypost.routing.dvr;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.waypost.api.EventLoop;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.routing.dvr.DistanceTable.Offer;

/** dvr in the console. */
final class DvrCommands {
    private static final Parameter<Duration> INTERVAL =
            Parameter.named("update-interval", DvrSettings.PERIOD, "Between whole updates");
    private static final Parameter<Duration> TTL =
            Parameter.named("route-ttl", DvrSettings.PERIOD, "How long a route lasts unrefreshed");

    private final Supplier<DvrRun> run;
    private final Consumer<Map<String, String>> tune;
    private final EventLoop loop;

    DvrCommands(Supplier<DvrRun> run, Consumer<Map<String, String>> tune, EventLoop loop) {
        this.run = run;
        this.tune = tune;
        this.loop = loop;
    }

    List<ConsoleCommand> list() {
        return List.of(
                ConsoleCommand.immediate(
                        "dvr-status",
                        "Shows dvr's settings and counts",
                        List.of(),
                        call -> status()),
                ConsoleCommand.immediate(
                        "dvr-routes",
                        "Lists the routes that dvr has learned",
                        List.of(),
                        call -> routes()),
                ConsoleCommand.immediate(
                        "dvr-config",
                        "Changes dvr's timers until the next reload",
                        List.of(INTERVAL, TTL),
                        this::configure));
    }

    private Report status() {
        DvrSettings settings = run.get().settings();
        DistanceTable table = run.get().table();
        return new Report.Details(
                new Fields()
                        .add("name", settings.node())
                        .add("updateInterval", settings.updateInterval())
                        .add("routeTtl", settings.routeTtl())
                        .add("maxCost", settings.maxCost())
                        .add("routes", table.bestOffers().size())
                        .add("ownPrefixes", table.ownPrefixes().size()));
    }

    private Report routes() {
        List<Offer> offers = run.get().table().bestOffers();
        Duration ttl = run.get().settings().routeTtl();
        long now = loop.nanoTime();
        return new Report.Table<>(
                List.of("prefix", "cost", "faceId", "neighbour", "expiresIn"),
                () -> offers.stream().sorted(Comparator.comparing(Offer::prefix)).toList(),
                offer ->
                        new Fields()
                                .add("prefix", offer.prefix())
                                .add("cost", offer.cost())
                                .add("faceId", offer.from().faceId())
                                .add("neighbour", offer.from().node())
                                .add("expiresIn", ttl.minusNanos(now - offer.heardAt())));
    }

    private Report configure(Invocation call) {
        DvrSettings now = run.get().settings();
        tune.accept(
                Map.of(
                        DvrSettings.UPDATE_INTERVAL,
                        "" + call.find(INTERVAL).orElse(now.updateInterval()).toMillis(),
                        DvrSettings.ROUTE_TTL,
                        "" + call.find(TTL).orElse(now.routeTtl()).toMillis()));
        return status();
    }
}
