package org.waypost.dashboard.site;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceCounters;
import org.waypost.api.face.FaceTable;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ForwarderStatus;

/** The router's own tables as JSON. */
final class Tables {
    private static final int MOST_USES = 10;

    private Tables() {}

    static Json status(Router router) {
        ForwarderStatus status = router.status();
        CacheStatus cache = router.cache();
        return new Json()
                .put("router", router.view().name())
                .put("version", status.version())
                .put("nowMs", status.now().toEpochMilli())
                .put(
                        "uptimeMs",
                        Math.max(0, Duration.between(status.started(), status.now()).toMillis()))
                .put("faces", router.ask(view -> view.faces().list()).size())
                .put("fibEntries", status.fibEntries())
                .put("pitEntries", status.pitEntries())
                .put("satisfiedInterests", status.satisfiedInterests())
                .put("unsatisfiedInterests", status.unsatisfiedInterests())
                .put("traffic", traffic(status.traffic()))
                .put(
                        "cache",
                        new Json()
                                .put("entries", cache.entries())
                                .put("capacity", cache.capacity())
                                .put("bytes", cache.bytes())
                                .put("byteCapacity", cache.byteCapacity())
                                .put("hits", cache.hits())
                                .put("misses", cache.misses())
                                .put("policy", cache.policy()))
                .put("problems", Health.problems(router));
    }

    static Json faces(Router router, Page page) {
        long now = router.status().now().toEpochMilli();
        return page.cut(
                        router.ask(view -> view.faces().list()),
                        face -> face.id() + " " + face.remoteUri() + " " + face.localUri(),
                        face ->
                                new Json()
                                        .put("id", face.id())
                                        .put("remote", face.remoteUri())
                                        .put("local", face.localUri())
                                        .put("scope", face.scope())
                                        .put("persistency", face.settings().persistency())
                                        .put("up", face.isUp())
                                        .put("traffic", traffic(face.counters())))
                .put("nowMs", now);
    }

    static Json routes(Router router, Page page, String origin) {
        List<Route> routes =
                router.ask(
                        view ->
                                origin.isEmpty()
                                        ? view.rib().routes()
                                        : view.rib()
                                                .routesOf(
                                                        Form.parse(
                                                                "origin", origin, Origins::parse)));
        if (!origin.isEmpty()) {
            routes = routes.stream().sorted(Comparator.comparing(Route::prefix)).toList();
        }
        FaceTable faces = router.view().faces();
        return page.cut(
                routes,
                route -> route.prefix().toString(),
                route ->
                        new Json()
                                .put("prefix", route.prefix())
                                .put("nexthop", route.faceId())
                                .put("remote", faces.find(route.faceId()).map(Face::remoteUri))
                                .put("origin", Origins.format(route.origin()))
                                .put("cost", route.cost())
                                .put("childInherit", route.isChildInherit())
                                .put("capture", route.isCapture())
                                .put("expiresMs", route.expiresIn().map(Duration::toMillis)));
    }

    static Json strategies(Router router, Page page) {
        return page.cut(
                        router.ask(view -> view.strategies().list()),
                        choice -> choice.prefix() + " " + choice.strategy(),
                        choice ->
                                new Json()
                                        .put("prefix", choice.prefix())
                                        .put("strategy", choice.strategy())
                                        .put("state", choice.active() ? "active" : "fallback"))
                .put("installed", router.ask(view -> view.strategies().installed()));
    }

    static Json plugins(Router router, Page page) {
        return page.cut(
                router.plugins().stream()
                        .sorted(
                                Comparator.comparing(PluginStatus::kind)
                                        .thenComparing(PluginStatus::name))
                        .toList(),
                plugin -> plugin.kind() + " " + plugin.name(),
                plugin ->
                        new Json()
                                .put("kind", plugin.kind())
                                .put("name", plugin.name())
                                .put("state", plugin.state())
                                .put("inUse", plugin.uses().stream().limit(MOST_USES).toList())
                                .put("errors", plugin.errors())
                                .put("lastError", plugin.lastError()));
    }

    static Json protocols(Router router) {
        return new Json().put("items", router.protocols().stream().map(Tables::protocol).toList());
    }

    private static Json protocol(ProtocolStatus protocol) {
        Json details = new Json();
        new TreeMap<>(protocol.details()).forEach(details::put);
        return new Json()
                .put("name", protocol.name())
                .put("origin", Origins.format(protocol.origin()))
                .put("state", protocol.state())
                .put("routes", protocol.routes())
                .put("staleRoutes", protocol.staleRoutes())
                .put("errors", protocol.errors())
                .put("lastError", protocol.lastError())
                .put("details", details);
    }

    private static Json traffic(FaceCounters counters) {
        Json drops = new Json();
        new TreeMap<>(counters.drops())
                .forEach(
                        (reason, count) -> {
                            if (count > 0) {
                                drops.put(Json.word(reason), count);
                            }
                        });
        return new Json()
                .put("inInterests", counters.inInterests())
                .put("outInterests", counters.outInterests())
                .put("inData", counters.inData())
                .put("outData", counters.outData())
                .put("inNacks", counters.inNacks())
                .put("outNacks", counters.outNacks())
                .put("inBytes", counters.inBytes())
                .put("outBytes", counters.outBytes())
                .put("drops", drops);
    }
}
