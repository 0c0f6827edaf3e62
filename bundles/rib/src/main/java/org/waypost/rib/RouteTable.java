package org.waypost.rib;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteEvent;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibChange;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;

/** The RIB. The work of a change is in proportion to the next hops that it can affect. */
@Component(service = Rib.class, immediate = true)
public final class RouteTable implements Rib {
    private static final int MAX_ROUTES = 2_000_000;
    private static final Duration SHORTEST_ANNOUNCEMENT = Duration.ofSeconds(15);
    private static final Duration LONGEST_ANNOUNCEMENT = Duration.ofHours(1);

    private final EventLoop loop;
    private final FaceTable faces;
    private final Fib fib;
    private final int limit;
    private final Cancellable faceEvents;
    private final PrefixNode root = new PrefixNode(Name.ROOT, null);
    private final Map<RouteKey, HeldRoute> byKey = new HashMap<>();
    private final RouteIndex<Long> byFace = new RouteIndex<>();
    private final RouteIndex<Integer> byOrigin = new RouteIndex<>();
    private final RouteListeners listeners = new RouteListeners();

    @Activate
    public RouteTable(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Fib fib) {
        this(runtime, faces, fib, MAX_ROUTES);
    }

    RouteTable(RouterRuntime runtime, FaceTable faces, Fib fib, int limit) {
        this.loop = runtime.control();
        this.faces = faces;
        this.fib = fib;
        this.limit = limit;
        this.faceEvents = faces.onEvent(this::onFaceEvent);
    }

    /**
     * Takes all routes out of the FIB, where nobody would look after them. Any thread may call it.
     */
    @Deactivate
    public void close() {
        faceEvents.cancel();
        loop.execute(() -> apply(List.of(), List.copyOf(byKey.keySet())));
    }

    @Override
    public void apply(Collection<Route> added, Collection<RouteKey> removed) {
        Map<RouteKey, Route> toHold = new LinkedHashMap<>();
        Set<RouteKey> toDrop = new LinkedHashSet<>(removed);
        for (Route route : added) {
            if (isUsable(route)) {
                toHold.put(route.key(), route);
            } else {
                toHold.remove(route.key());
                toDrop.add(route.key());
            }
        }
        toDrop.removeIf(key -> toHold.containsKey(key) || !byKey.containsKey(key));
        long fresh = toHold.keySet().stream().filter(key -> !byKey.containsKey(key)).count();
        if (byKey.size() - toDrop.size() + fresh > limit) {
            throw new RibFullException(limit);
        }
        Set<PrefixNode> touched = new LinkedHashSet<>();
        toDrop.forEach(key -> drop(key, touched));
        toHold.values().forEach(route -> hold(route, touched));
        updateFib(touched);
        listeners.deliver();
    }

    @Override
    public void replace(int origin, Collection<Route> routes) {
        if (routes.stream().anyMatch(route -> route.origin() != origin)) {
            throw new IllegalArgumentException("every route must have origin " + origin);
        }
        apply(routes, byOrigin.get(origin));
    }

    @Override
    public Optional<Route> find(RouteKey key) {
        return Optional.ofNullable(byKey.get(key)).map(HeldRoute::current);
    }

    @Override
    public List<Route> routes() {
        List<Route> all = new ArrayList<>(byKey.size());
        root.forEachRoute(held -> all.add(held.current()));
        return Collections.unmodifiableList(all);
    }

    @Override
    public List<Route> routesAt(Name prefix) {
        PrefixNode node = root.longestMatch(prefix);
        return node.depth() == prefix.size() ? routesOf(node) : List.of();
    }

    @Override
    public List<Route> routesOf(int origin) {
        return byOrigin.get(origin).stream().flatMap(key -> find(key).stream()).toList();
    }

    private static List<Route> routesOf(PrefixNode node) {
        return node.routes().stream().map(HeldRoute::current).toList();
    }

    @Override
    public List<Route> longestMatch(Name name) {
        return routesOf(root.longestMatch(name));
    }

    @Override
    public Optional<PrefixAnnouncement> findAnnouncement(Name name, Signer signer) {
        List<Route> routes = longestMatch(name);
        Comparator<Route> byTimeLeft =
                Comparator.comparing(
                        route -> route.expiresIn().orElse(Duration.ofMillis(Long.MAX_VALUE)));
        return routes.stream()
                .filter(route -> route.announcement().isPresent())
                .max(byTimeLeft)
                .flatMap(Route::announcement)
                .or(() -> routes.stream().max(byTimeLeft).map(route -> announce(route, signer)));
    }

    @Override
    public Cancellable onChange(Consumer<RouteEvent> listener) {
        return listeners.add(listener);
    }

    private PrefixAnnouncement announce(Route route, Signer signer) {
        Duration left = route.expiresIn().orElse(LONGEST_ANNOUNCEMENT);
        Duration capped = Collections.min(List.of(left, LONGEST_ANNOUNCEMENT));
        return PrefixAnnouncement.sign(
                route.prefix(),
                Collections.max(List.of(capped, SHORTEST_ANNOUNCEMENT)),
                loop.currentTimeMillis(),
                signer);
    }

    private void onFaceEvent(FaceEvent event) {
        if (event.kind() == FaceEvent.Kind.DESTROYED) {
            apply(List.of(), byFace.get(event.face().id()));
        }
    }

    private boolean isUsable(Route route) {
        return faces.find(route.faceId()).isPresent()
                && route.expiresIn().map(left -> left.compareTo(Duration.ZERO) > 0).orElse(true);
    }

    private void hold(Route route, Set<PrefixNode> touched) {
        RouteKey key = route.key();
        HeldRoute held = byKey.get(key);
        if (held == null) {
            held = new HeldRoute(root.descend(route.prefix()), route, loop);
            held.node().routes().add(held);
            byKey.put(key, held);
            byFace.add(key.faceId(), key);
            byOrigin.add(key.origin(), key);
            listeners.record(RouteEvent.Kind.ADDED, route);
        } else if (route.expiresIn().isEmpty() && route.equals(held.route())) {
            return;
        } else {
            listeners.record(RouteEvent.Kind.UPDATED, route);
        }
        held.start(route, this::remove);
        touched.add(held.node());
    }

    private void drop(RouteKey key, Set<PrefixNode> touched) {
        HeldRoute held = Objects.requireNonNull(byKey.remove(key));
        held.stop();
        held.node().routes().remove(held);
        byFace.remove(key.faceId(), key);
        byOrigin.remove(key.origin(), key);
        listeners.record(RouteEvent.Kind.REMOVED, held.current());
        touched.add(held.node());
    }

    /** Shorter prefixes go first, so that each prefix changes once, straight to its final state. */
    private void updateFib(Set<PrefixNode> touched) {
        List<FibChange> changes = new ArrayList<>();
        touched.stream()
                .sorted(Comparator.comparingInt(PrefixNode::depth))
                .forEach(node -> node.refresh(changes));
        touched.forEach(PrefixNode::prune);
        if (!changes.isEmpty()) {
            fib.apply(changes);
        }
    }
}
