package org.waypost.console.router;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.api.table.Fib;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Name;

/** How routes and next hops are shown. */
final class RouteViews {
    private static final Comparator<Route> ORDER =
            Comparator.comparing(Route::prefix)
                    .thenComparing(Route::cost, Long::compareUnsigned)
                    .thenComparingLong(Route::faceId)
                    .thenComparingInt(Route::origin);

    private record Hop(Name prefix, NextHop next) {}

    private RouteViews() {}

    static Report table(Supplier<Stream<Route>> routes, FaceTable faces) {
        return new Report.Table<>(
                List.of("prefix", "nexthop", "remote", "origin", "cost", "flags", "expiresMs"),
                () -> routes.get().sorted(ORDER).toList(),
                route -> fields(route, faces));
    }

    static Fields fields(Route route, FaceTable faces) {
        List<String> flags = new ArrayList<>();
        if (route.isChildInherit()) {
            flags.add("child-inherit");
        }
        if (route.isCapture()) {
            flags.add("capture");
        }
        return new Fields()
                .add("prefix", route.prefix())
                .add("nexthop", route.faceId())
                .add("remote", faces.find(route.faceId()).map(Face::remoteUri))
                .add("origin", Origins.format(route.origin()))
                .add("cost", route.cost())
                .add("flags", flags)
                .add("expiresMs", route.expiresIn());
    }

    static Report fib(Fib fib) {
        return new Report.Table<>(
                List.of("prefix", "nexthop", "remote", "cost"),
                () ->
                        fib.entries().stream()
                                .flatMap(
                                        entry ->
                                                entry.nextHops().stream()
                                                        .map(next -> new Hop(entry.prefix(), next)))
                                .toList(),
                hop ->
                        new Fields()
                                .add("prefix", hop.prefix())
                                .add("nexthop", hop.next().face().id())
                                .add("remote", hop.next().face().remoteUri())
                                .add("cost", hop.next().cost()));
    }
}
