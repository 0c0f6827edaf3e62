package org.waypost.console.router;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import org.waypost.api.console.ValueType;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.StrategyChoice;
import org.waypost.api.table.StrategyChoices;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/** {@code ndn:explain}. It reads the tables, and sends nothing. */
@Component(service = CommandSet.class)
public final class ExplainCommand implements CommandSet {
    private static final Parameter<Boolean> CAN_BE_PREFIX =
            Parameter.flag("can-be-prefix", "Data with a longer name would do");
    private static final Parameter<Boolean> FRESH =
            Parameter.flag("fresh", "Only fresh Data would do");

    private final Rib rib;
    private final Fib fib;
    private final FaceTable faces;
    private final StrategyChoices choices;
    private final ContentStore store;
    private final Parameter<Name> name;
    private final Parameter<FaceSelector> from;

    @Activate
    public ExplainCommand(
            @Reference Rib rib,
            @Reference Fib fib,
            @Reference FaceTable faces,
            @Reference StrategyChoices choices,
            @Reference ContentStore store) {
        this.rib = rib;
        this.fib = fib;
        this.faces = faces;
        this.choices = choices;
        this.store = store;
        name =
                Parameter.required(
                        "name",
                        ValueType.name("NAME")
                                .map(Prefixes::askable)
                                .offering(() -> Prefixes.in(fib)),
                        "The Interest's name");
        from =
                Parameter.named(
                        "from",
                        FaceSelector.type(faces),
                        "The face that it comes in on; by default, a local application's");
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "explain",
                        "Says where an Interest would go, or why nowhere",
                        List.of(name, from, CAN_BE_PREFIX, FRESH),
                        call ->
                                call.has(from)
                                        ? new FaceFinder(faces)
                                                .one(call.get(from))
                                                .thenCompose(
                                                        face -> explain(call, Optional.of(face)))
                                        : explain(call, Optional.empty())));
    }

    private CompletableFuture<Report> explain(Invocation call, Optional<Face> ingress) {
        Interest interest =
                Interest.builder(call.get(name))
                        .canBePrefix(call.has(CAN_BE_PREFIX))
                        .mustBeFresh(call.has(FRESH))
                        .build();
        return store.peek(interest)
                .thenCombine(
                        store.status(),
                        (cached, cache) -> report(interest.name(), ingress, cached, cache));
    }

    private Report report(
            Name asked,
            Optional<Face> ingress,
            Optional<ContentStore.Cached> cached,
            CacheStatus cache) {
        StrategyChoice choice = choices.effective(asked);
        Forecast forecast = new Forecast(asked, ingress, choice, fib.longestMatch(asked));
        List<Fields> routes = routes(asked);
        List<Fields> hops = forecast.nextHops();
        return new Report.Sections(
                List.of(
                        Map.entry(
                                "verdict",
                                forecast.verdict(
                                        cached.isPresent()
                                                && cache.serves()
                                                && cache.capacity() != 0)),
                        Map.entry(
                                "routes",
                                new Report.Table<>(
                                        List.of(
                                                "prefix", "nexthop", "origin", "cost", "flags",
                                                "effect"),
                                        () -> routes,
                                        row -> row)),
                        Map.entry(
                                "fib",
                                new Report.Table<>(
                                        List.of("prefix", "nexthop", "remote", "cost", "state"),
                                        () -> hops,
                                        row -> row)),
                        Map.entry("strategy", new Report.Details(StrategyCommands.fields(choice))),
                        Map.entry("cache", cacheEntry(cached, cache))));
    }

    /**
     * The routes of each prefix of the name, longest first, with the RIB's rules of inheritance.
     */
    private List<Fields> routes(Name asked) {
        List<Fields> rows = new ArrayList<>();
        Set<Long> nearerFaces = new HashSet<>();
        boolean captured = false;
        for (int length = Math.min(asked.size(), Fib.MAX_DEPTH); length >= 0; length--) {
            List<Route> here = rib.routesAt(asked.prefix(length));
            boolean longest = rows.isEmpty();
            List<Long> used = new ArrayList<>();
            for (Route route : here) {
                String effect;
                if (captured) {
                    effect = "hidden-by-capture";
                } else if (!longest && !route.isChildInherit()) {
                    effect = "not-inherited";
                } else if (nearerFaces.contains(route.faceId())) {
                    effect = "overridden";
                } else {
                    effect = longest ? "longest-match" : "inherited";
                    used.add(route.faceId());
                }
                rows.add(RouteViews.fields(route, faces).add("effect", effect));
            }
            nearerFaces.addAll(used);
            captured |= here.stream().anyMatch(Route::isCapture);
        }
        return rows;
    }

    private static Report cacheEntry(Optional<ContentStore.Cached> cached, CacheStatus cache) {
        String text =
                cached.map(
                                entry ->
                                        entry.data().name()
                                                + ", "
                                                + entry.data().wire().length
                                                + " bytes, "
                                                + (entry.freshFor().isZero()
                                                        ? "stale"
                                                        : "fresh for "
                                                                + entry.freshFor().toMillis()
                                                                + " ms"))
                        .orElse("nothing matches");
        return new Report.Sentence(
                text + (cache.serves() ? "" : "; serving is off"),
                new Fields()
                        .add("name", cached.map(entry -> entry.data().name()))
                        .add("bytes", cached.map(entry -> entry.data().wire().length))
                        .add("freshMs", cached.map(ContentStore.Cached::freshFor))
                        .add("serve", cache.serves()));
    }
}
