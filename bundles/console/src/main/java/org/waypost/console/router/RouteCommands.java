package org.waypost.console.router;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;

/** The RIB and the FIB. */
@Component(service = CommandSet.class)
public final class RouteCommands implements CommandSet {
    private static final ValueType<Integer> ORIGIN_TYPE =
            ValueType.of("ORIGIN", Origins::parse)
                    .offering(
                            () ->
                                    Stream.of(
                                                    Origins.APP,
                                                    Origins.AUTOREG,
                                                    Origins.CLIENT,
                                                    Origins.AUTOCONF,
                                                    Origins.NLSR,
                                                    Origins.PREFIX_ANNOUNCEMENT,
                                                    Origins.STATIC)
                                            .map(Origins::format)
                                            .toList());
    private static final Parameter<Integer> ORIGIN =
            Parameter.named(
                    "origin",
                    ORIGIN_TYPE,
                    "The route's owner, as a name or a number; static by default");
    private static final Parameter<Integer> ONLY_ORIGIN =
            Parameter.named("origin", ORIGIN_TYPE, "Only routes of this owner");
    private static final Parameter<Long> COST =
            Parameter.named(
                    "cost", ValueType.number("COST", 0, -1), "Lower is preferred; 0 by default");
    private static final Parameter<Boolean> NO_INHERIT =
            Parameter.flag(
                    "no-inherit", "Longer prefixes with routes of their own do not use this one");
    private static final Parameter<Boolean> CAPTURE =
            Parameter.flag("capture", "Hide the routes of shorter prefixes");
    private static final Parameter<Duration> EXPIRES =
            Parameter.named(
                    "expires",
                    ValueType.millis(1, Duration.ofDays(36_500)),
                    "Remove the route after this time; never by default");

    private final Rib rib;
    private final Fib fib;
    private final FaceTable faces;
    private final FaceFinder finder;
    private final Parameter<Name> prefix;
    private final Parameter<FaceSelector> nexthop;
    private final Parameter<FaceSelector> onlyNexthop;

    @Activate
    public RouteCommands(@Reference Rib rib, @Reference Fib fib, @Reference FaceTable faces) {
        this.rib = rib;
        this.fib = fib;
        this.faces = faces;
        finder = new FaceFinder(faces);
        prefix = Prefixes.parameter(ValueType.prefix(), fib, "The route's name prefix");
        nexthop =
                Parameter.required(
                        "nexthop",
                        FaceSelector.type(faces),
                        "A face id, or a remote URI such as udp://router.example.net");
        onlyNexthop =
                Parameter.optional(
                        "nexthop",
                        nexthop.type(),
                        "Only routes through this face id or remote URI");
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "route-list",
                        "Lists the routes in the RIB",
                        List.of(onlyNexthop, ONLY_ORIGIN),
                        this::list),
                ConsoleCommand.immediate(
                        "route-show",
                        "Shows the routes of exactly one prefix",
                        List.of(prefix),
                        this::show),
                new ConsoleCommand(
                        "route-add",
                        "Adds or replaces a route, and creates its face if need be",
                        List.of(prefix, nexthop, ORIGIN, COST, NO_INHERIT, CAPTURE, EXPIRES),
                        call ->
                                finder.oneOrNew(call.get(nexthop))
                                        .thenApply(face -> add(call, face))),
                new ConsoleCommand(
                        "route-remove",
                        "Removes a route",
                        List.of(prefix, nexthop, ORIGIN),
                        call ->
                                finder.all(call.get(nexthop))
                                        .thenApply(found -> remove(call, found))),
                ConsoleCommand.immediate(
                        "fib-list",
                        "Lists the next hops that forwarding uses",
                        List.of(),
                        call -> RouteViews.fib(fib)));
    }

    private CompletableFuture<Report> list(Invocation call) {
        if (!call.has(onlyNexthop)) {
            return CompletableFuture.completedFuture(listed(call, route -> true));
        }
        return finder.all(call.get(onlyNexthop))
                .thenApply(
                        found -> {
                            Set<Long> ids =
                                    found.stream().map(Face::id).collect(Collectors.toSet());
                            return listed(call, route -> ids.contains(route.faceId()));
                        });
    }

    private Report listed(Invocation call, Predicate<Route> wanted) {
        List<Route> routes = call.find(ONLY_ORIGIN).map(rib::routesOf).orElseGet(rib::routes);
        if ((call.has(onlyNexthop) || call.has(ONLY_ORIGIN)) && routes.stream().noneMatch(wanted)) {
            throw new CommandFailure(
                    ExitStatus.NO_ROUTE, "no route matches; ndn:route-list alone shows them all");
        }
        return RouteViews.table(() -> routes.stream().filter(wanted), faces);
    }

    private Report show(Invocation call) {
        Name name = call.get(prefix);
        List<Route> routes = rib.routesAt(name);
        if (routes.isEmpty()) {
            String hint =
                    rib.longestMatch(name).stream()
                            .findFirst()
                            .map(route -> "the nearest prefix that has is " + route.prefix())
                            .orElse("ndn:route-list shows the routes");
            throw new CommandFailure(ExitStatus.NO_ROUTE, name + " has no routes; " + hint);
        }
        return RouteViews.table(routes::stream, faces);
    }

    private Report add(Invocation call, Face face) {
        long flags =
                (call.has(NO_INHERIT) ? 0 : Route.CHILD_INHERIT)
                        | (call.has(CAPTURE) ? Route.CAPTURE : 0);
        Route route =
                new Route(
                        call.get(prefix),
                        face.id(),
                        call.find(ORIGIN).orElse(Origins.STATIC),
                        call.find(COST).orElse(0L),
                        flags,
                        call.find(EXPIRES),
                        Optional.empty());
        String outcome = rib.find(route.key()).isPresent() ? "updated" : "added";
        rib.add(route);
        if (face.isClosed()) {
            throw new CommandFailure(
                    ExitStatus.NO_FACE,
                    "face " + face.id() + " has just closed, so it has no route");
        }
        return new Report.Sentence(
                "route "
                        + outcome
                        + ": "
                        + route.prefix()
                        + " via face "
                        + face.id()
                        + " ("
                        + face.remoteUri()
                        + "), cost "
                        + Long.toUnsignedString(route.cost()),
                RouteViews.fields(route, faces).add("outcome", outcome));
    }

    private Report remove(Invocation call, List<Face> found) {
        Name name = call.get(prefix);
        int origin = call.find(ORIGIN).orElse(Origins.STATIC);
        List<Long> ids = found.stream().map(Face::id).toList();
        List<Route> candidates =
                rib.routesAt(name).stream().filter(route -> ids.contains(route.faceId())).toList();
        List<RouteKey> keys =
                candidates.stream()
                        .filter(route -> route.origin() == origin)
                        .map(Route::key)
                        .toList();
        rib.apply(List.of(), keys);
        String route = name + " via face " + call.get(nexthop);
        String hint =
                candidates.isEmpty()
                        ? ""
                        : "; to remove the one there is, add: origin "
                                + Origins.format(candidates.get(0).origin());
        return new Report.Sentence(
                keys.isEmpty()
                        ? "nothing changed: there is no route of origin "
                                + Origins.format(origin)
                                + " for "
                                + route
                                + hint
                        : "route removed: " + route,
                new Fields()
                        .add("prefix", name)
                        .add("nexthops", keys.stream().map(RouteKey::faceId).toList())
                        .add("origin", Origins.format(origin))
                        .add("outcome", keys.isEmpty() ? "unchanged" : "removed"));
    }
}
