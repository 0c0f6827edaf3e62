package org.waypost.rib;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.Face;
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
    private static final int SLICE = 512;
    private static final Duration SHORTEST_ANNOUNCEMENT = Duration.ofSeconds(15);
    private static final Duration LONGEST_ANNOUNCEMENT = Duration.ofHours(1);

    private final EventLoop loop;
    private final FaceTable faces;
    private final Fib fib;
    private final int limit;
    private final Cancellable faceEvents;
    private final PrefixNode root = new PrefixNode(Name.ROOT, null, 0);
    private final RouteMemory memory;
    private final RouteIndex<Long> byFace = new RouteIndex<>();
    private final RouteIndex<Integer> byOrigin = new RouteIndex<>();
    private final RouteListeners listeners = new RouteListeners();
    private int size;

    @Activate
    public RouteTable(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Fib fib) {
        this(runtime, faces, fib, MAX_ROUTES, Runtime.getRuntime().maxMemory() / 3);
    }

    RouteTable(RouterRuntime runtime, FaceTable faces, Fib fib, int limit, long maxBytes) {
        this.memory = new RouteMemory(maxBytes);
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
        loop.execute(() -> apply(List.of(), routes().stream().map(Route::key).toList()));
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
        List<HeldRoute> dropped =
                toDrop.stream()
                        .filter(key -> !toHold.containsKey(key))
                        .flatMap(key -> Stream.ofNullable(root.find(key)))
                        .toList();
        checkRoom(toHold.values(), dropped);
        Set<PrefixNode> touched = new LinkedHashSet<>();
        dropped.forEach(held -> drop(held, touched));
        toHold.values().forEach(route -> hold(route, touched));
        updateFib(touched);
        listeners.deliver();
    }

    @Override
    public void replace(int origin, Collection<Route> routes) {
        if (routes.stream().anyMatch(route -> route.origin() != origin)) {
            throw new IllegalArgumentException("every route must have origin " + origin);
        }
        apply(routes, byOrigin.keys(origin, size));
    }

    @Override
    public Optional<Route> find(RouteKey key) {
        return Optional.ofNullable(root.find(key)).map(HeldRoute::current);
    }

    @Override
    public List<Route> routes() {
        List<Route> all = new ArrayList<>(size);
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
        return byOrigin.get(origin).map(HeldRoute::current).toList();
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
            removeRoutesOf(event.face());
        }
    }

    /** The FIB has dropped the face already, so other work may come between the slices. */
    private void removeRoutesOf(Face closed) {
        List<RouteKey> slice = byFace.keys(closed.id(), SLICE);
        apply(List.of(), slice);
        if (slice.size() == SLICE) {
            loop.execute(() -> removeRoutesOf(closed));
        }
    }

    private boolean isUsable(Route route) {
        return faces.find(route.faceId()).isPresent()
                && route.expiresIn().map(left -> left.compareTo(Duration.ZERO) > 0).orElse(true);
    }

    private void checkRoom(Collection<Route> toHold, List<HeldRoute> dropped) {
        Map<Long, Long> bytesByFace = new HashMap<>();
        Set<Name> newPrefixes = new HashSet<>();
        int count = size - dropped.size();
        for (Route route : toHold) {
            HeldRoute held = root.find(route.key());
            long bytes = RouteMemory.of(route);
            if (held == null) {
                count++;
                bytes += bytesOfNewNodes(route.prefix(), newPrefixes);
            } else {
                bytes -= RouteMemory.of(held.route());
            }
            bytesByFace.merge(route.faceId(), bytes, Long::sum);
        }
        boolean mayUseReserve = bytesByFace.keySet().stream().allMatch(memory::holdsLittle);
        if (count > size && count > limit + (mayUseReserve ? limit / 8 : 0)) {
            throw new RibFullException(limit);
        }
        for (HeldRoute held : dropped) {
            bytesByFace.merge(held.route().faceId(), -RouteMemory.of(held.route()), Long::sum);
        }
        memory.checkRoom(bytesByFace);
    }

    private long bytesOfNewNodes(Name prefix, Set<Name> counted) {
        int known = root.nearest(prefix).depth();
        int depth = prefix.size();
        while (depth > known && counted.add(prefix.prefix(depth))) {
            depth--;
        }
        return RouteMemory.ofNodes(prefix, depth);
    }

    private void hold(Route route, Set<PrefixNode> touched) {
        HeldRoute held = root.find(route.key());
        if (held == null) {
            held = new HeldRoute(root.descend(route.prefix(), route.faceId(), memory), route, loop);
            held.node().add(held);
            size++;
            memory.take(route.faceId(), RouteMemory.of(route));
            byFace.add(route.faceId(), held.inFace);
            byOrigin.add(route.origin(), held.inOrigin);
            listeners.record(RouteEvent.Kind.ADDED, route);
        } else if (route.expiresIn().isEmpty() && route.equals(held.route())) {
            return;
        } else {
            memory.take(route.faceId(), RouteMemory.of(route) - RouteMemory.of(held.route()));
            listeners.record(RouteEvent.Kind.UPDATED, route);
        }
        held.start(route, this::remove);
        touched.add(held.node());
    }

    private void drop(HeldRoute held, Set<PrefixNode> touched) {
        Route route = held.route();
        held.stop();
        held.node().remove(held);
        size--;
        memory.take(route.faceId(), -RouteMemory.of(route));
        byFace.remove(route.faceId(), held.inFace);
        byOrigin.remove(route.origin(), held.inOrigin);
        listeners.record(RouteEvent.Kind.REMOVED, held.current());
        touched.add(held.node());
    }

    /** Shorter prefixes go first, so that each prefix changes once, straight to its final state. */
    private void updateFib(Set<PrefixNode> touched) {
        List<FibChange> changes = new ArrayList<>();
        touched.stream()
                .sorted(Comparator.comparingInt(PrefixNode::depth))
                .forEach(node -> node.refresh(changes));
        touched.forEach(node -> node.prune(memory));
        if (!changes.isEmpty()) {
            fib.apply(changes);
        }
    }
}
