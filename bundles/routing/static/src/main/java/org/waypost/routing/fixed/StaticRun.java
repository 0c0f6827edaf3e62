package org.waypost.routing.fixed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.LinkType;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.routing.RoutingContext;
import org.waypost.client.FaceKeeper;
import org.waypost.client.FaceOrder;

/** The protocol between a start and a stop: it keeps the faces open and their routes in the RIB. */
final class StaticRun {
    private static final Logger LOG = LoggerFactory.getLogger(StaticRun.class);

    /** A wanted face, with or without a route, as the console shows it. */
    record Line(
            Optional<StaticRoute> route,
            FaceOrder nextHop,
            String source,
            Optional<Face> face,
            Optional<String> problem) {}

    record SaveResult(int saved, int skipped) {}

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;
    private final RoutingContext context;
    private final SavedRoutes file;
    private final FaceKeeper keeper;
    private final Set<Face> held = new LinkedHashSet<>();
    private StaticSettings settings = new StaticSettings(List.of(), List.of());
    private List<StaticRoute> saved = List.of();
    private Map<RouteKey, Route> installed = Map.of();
    private Optional<String> fileProblem = Optional.empty();
    private CompletableFuture<?> fileWork = CompletableFuture.completedFuture(true);
    private boolean fileRead;

    StaticRun(
            RouterRuntime runtime,
            FaceTable faces,
            Rib rib,
            RoutingContext context,
            SavedRoutes file) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
        this.context = context;
        this.file = file;
        this.keeper = new FaceKeeper(faces, context.loop(), this::updateRoutes);
    }

    /** Also reads the saved routes again, and puts back routes that were removed by hand. */
    void configure(StaticSettings next) {
        inTurn(this::readFile)
                .whenCompleteAsync(
                        (routes, failure) -> {
                            fileProblem =
                                    Optional.ofNullable(failure)
                                            .map(Throwable::getCause)
                                            .map(Throwable::getMessage);
                            fileProblem.ifPresent(problem -> LOG.error("{}", problem));
                            fileRead = true;
                            settings = next;
                            restoreRemoved();
                            follow(failure == null ? routes : saved);
                        },
                        context.loop());
    }

    void stop() {
        keeper.close();
    }

    boolean hasWork() {
        return !settings.faces().isEmpty()
                || !settings.routes().isEmpty()
                || !saved.isEmpty()
                || fileProblem.isPresent();
    }

    Optional<String> fileProblem() {
        return fileProblem;
    }

    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        settings.faces().forEach(order -> lines.add(line(Optional.empty(), order, "configured")));
        settings.routes()
                .forEach(
                        route ->
                                lines.add(line(Optional.of(route), route.nextHop(), "configured")));
        saved.forEach(route -> lines.add(line(Optional.of(route), route.nextHop(), "saved")));
        return lines;
    }

    /**
     * Saves the routes of origin static that are not configured. Saved routes that are not in
     * effect, mostly as their face is not open, stay unless {@code prune} is set.
     */
    CompletableFuture<SaveResult> save(boolean prune) {
        // A damaged file fails the reading, and so is never overwritten.
        return inTurn(
                () ->
                        readFile()
                                .thenComposeAsync(
                                        before -> write(before, prune), runtime.control()));
    }

    private CompletableFuture<SaveResult> write(List<StaticRoute> before, boolean prune) {
        Set<StaticRoute> followed = new HashSet<>(saved);
        Set<StaticRoute> routes = new LinkedHashSet<>();
        before.stream()
                .filter(route -> !prune && !(followed.contains(route) && isInEffect(route)))
                .forEach(routes::add);
        Set<RouteKey> configured = resolve(settings.routes()).keySet();
        int skipped = 0;
        for (Route route : rib.routesOf(Origins.STATIC)) {
            if (!configured.contains(route.key())) {
                Optional<StaticRoute> lasting =
                        faces.find(route.faceId()).flatMap(face -> StaticRoute.of(route, face));
                lasting.ifPresent(routes::add);
                skipped += lasting.isEmpty() ? 1 : 0;
            }
        }
        List<StaticRoute> all = List.copyOf(routes);
        SaveResult result = new SaveResult(all.size(), skipped);
        return CompletableFuture.runAsync(() -> file.write(all), runtime.background())
                .thenApplyAsync(
                        done -> {
                            context.loop().execute(() -> afterSave(all));
                            return result;
                        },
                        runtime.control());
    }

    private void afterSave(List<StaticRoute> routes) {
        fileProblem = Optional.empty();
        follow(routes);
    }

    private boolean isInEffect(StaticRoute route) {
        return keeper.faceOf(route.nextHop())
                .filter(face -> installed.containsKey(route.over(face).key()))
                .isPresent();
    }

    private CompletableFuture<List<StaticRoute>> readFile() {
        return CompletableFuture.supplyAsync(file::read, runtime.background());
    }

    private <T> CompletableFuture<T> inTurn(Supplier<CompletableFuture<T>> work) {
        CompletableFuture<T> result =
                fileWork.handle((value, failure) -> true).thenCompose(ready -> work.get());
        fileWork = result;
        return result;
    }

    private void follow(List<StaticRoute> savedRoutes) {
        saved = savedRoutes;
        keeper.keep(lines().stream().map(Line::nextHop).toList());
    }

    private void restoreRemoved() {
        context.apply(installed.values(), List.of());
    }

    /** Changes only what has changed here, so that what an operator did by hand stays. */
    private void updateRoutes() {
        Map<RouteKey, Route> wanted = resolve(saved);
        wanted.putAll(resolve(settings.routes()));
        boolean settled = fileRead && keeper.isSettled();
        if (!settled) {
            // An address that is still being resolved may yet lead to the same route.
            installed.forEach(wanted::putIfAbsent);
        }
        context.apply(
                wanted.values().stream()
                        .filter(route -> !route.equals(installed.get(route.key())))
                        .toList(),
                installed.keySet().stream().filter(key -> !wanted.containsKey(key)).toList());
        installed = wanted;
        if (settled) {
            context.markComplete();
            closeUnusedFaces();
        }
    }

    private Map<RouteKey, Route> resolve(List<StaticRoute> routes) {
        Map<RouteKey, Route> resolved = new LinkedHashMap<>();
        for (StaticRoute route : routes) {
            keeper.faceOf(route.nextHop())
                    .map(route::over)
                    .ifPresent(over -> resolved.put(over.key(), over));
        }
        return resolved;
    }

    private void closeUnusedFaces() {
        List<Face> wanted = keeper.open();
        wanted.forEach(held::remove);
        held.removeIf(face -> face.isClosed() || face.linkType() != LinkType.POINT_TO_POINT);
        if (!held.isEmpty()) {
            Set<Long> routed = rib.routes().stream().map(Route::faceId).collect(Collectors.toSet());
            held.stream()
                    .filter(face -> !routed.contains(face.id()))
                    .forEach(face -> faces.close(face.id(), "it is no longer configured or saved"));
        }
        held.clear();
        held.addAll(wanted);
    }

    private Line line(Optional<StaticRoute> route, FaceOrder nextHop, String source) {
        return new Line(route, nextHop, source, keeper.faceOf(nextHop), keeper.problemOf(nextHop));
    }
}
