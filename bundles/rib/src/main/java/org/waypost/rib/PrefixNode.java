package org.waypost.rib;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.waypost.api.face.Face;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.table.FibChange;
import org.waypost.packet.Name;

/** One prefix in the tree of routes, with what was last derived from them. */
final class PrefixNode {
    private final Name prefix;
    private final @Nullable PrefixNode parent;
    private List<HeldRoute> routes = List.of();

    /** The face whose route made this node, and whose share of memory it counts in. */
    private final long payer;

    /** Most nodes are leaves, and have no map of their own. */
    private Map<Name, PrefixNode> children = Map.of();

    /** Costs by face id, as the FIB has them. Never changed in place, so nodes can share a map. */
    private Map<Long, Long> installed = Map.of();

    /** Costs by face id that longer prefixes inherit. */
    private Map<Long, Long> passedDown;

    /** What a child derived last. Its siblings mostly derive the same, and then share the map. */
    private Map<Long, Long> lastOfChild = Map.of();

    PrefixNode(Name prefix, @Nullable PrefixNode parent, long payer) {
        this.payer = payer;
        this.prefix = prefix;
        this.parent = parent;
        this.passedDown = inherited();
    }

    int depth() {
        return prefix.size();
    }

    List<HeldRoute> routes() {
        return routes;
    }

    void add(HeldRoute route) {
        List<HeldRoute> more = new ArrayList<>(routes);
        more.add(route);
        routes = List.copyOf(more);
    }

    void remove(HeldRoute route) {
        List<HeldRoute> fewer = new ArrayList<>(routes);
        fewer.remove(route);
        routes = List.copyOf(fewer);
    }

    /** The node of a longer prefix, made if it is missing. */
    PrefixNode descend(Name name, long faceId, RouteMemory memory) {
        PrefixNode node = nearest(name);
        while (node.depth() < name.size()) {
            if (node.children.isEmpty()) {
                node.children = new TreeMap<>();
            }
            PrefixNode child = new PrefixNode(name.prefix(node.depth() + 1), node, faceId);
            node.children.put(child.prefix, child);
            memory.take(faceId, RouteMemory.ofNodes(child.prefix, node.depth()));
            node = child;
        }
        return node;
    }

    /** The deepest node on the way to a name. */
    PrefixNode nearest(Name name) {
        PrefixNode next = childTowards(name);
        return next == null ? this : next.nearest(name);
    }

    private @Nullable PrefixNode childTowards(Name name) {
        return depth() < name.size() ? children.get(name.prefix(depth() + 1)) : null;
    }

    /** A route here or below. */
    @Nullable HeldRoute find(RouteKey key) {
        PrefixNode node = nearest(key.prefix());
        if (node.depth() == key.prefix().size()) {
            for (HeldRoute held : node.routes) {
                if (held.route().faceId() == key.faceId()
                        && held.route().origin() == key.origin()) {
                    return held;
                }
            }
        }
        return null;
    }

    /** The deepest node on the way to a name that has routes, or else this one. */
    PrefixNode longestMatch(Name name) {
        PrefixNode best = this;
        PrefixNode node = this;
        while (node != null) {
            best = node.routes.isEmpty() ? best : node;
            node = node.childTowards(name);
        }
        return best;
    }

    /** Visits the routes here and below, in canonical order. */
    void forEachRoute(Consumer<HeldRoute> visitor) {
        routes.forEach(visitor);
        children.values().forEach(child -> child.forEachRoute(visitor));
    }

    /** Derives next hops again, here and as far down as that makes a difference. */
    void refresh(List<FibChange> changes) {
        boolean captures = routes.stream().anyMatch(held -> held.route().isCapture());
        Map<Long, Long> fromAbove = captures ? Map.of() : inherited();
        install(routes.isEmpty() ? Map.of() : overlay(fromAbove, route -> true), changes);
        Map<Long, Long> toPass = overlay(fromAbove, Route::isChildInherit);
        if (!toPass.equals(passedDown)) {
            passedDown = toPass;
            children.values().forEach(child -> child.refresh(changes));
        }
    }

    /** Takes this node out of the tree if it is of no more use, and likewise those above. */
    void prune(RouteMemory memory) {
        if (parent != null
                && routes.isEmpty()
                && children.isEmpty()
                && parent.children.remove(prefix, this)) {
            memory.take(payer, -RouteMemory.ofNodes(prefix, parent.depth()));
            parent.prune(memory);
        }
    }

    private Map<Long, Long> inherited() {
        return parent == null ? Map.of() : parent.passedDown;
    }

    private Map<Long, Long> overlay(Map<Long, Long> fromAbove, Predicate<Route> counts) {
        Map<Long, Long> costs = new LinkedHashMap<>();
        for (HeldRoute held : routes) {
            if (counts.test(held.route())) {
                costs.merge(held.route().faceId(), held.route().cost(), PrefixNode::lower);
            }
        }
        if (costs.isEmpty()) {
            return fromAbove;
        }
        fromAbove.forEach(costs::putIfAbsent);
        if (parent == null) {
            return Map.copyOf(costs);
        }
        if (!costs.equals(parent.lastOfChild)) {
            parent.lastOfChild = Map.copyOf(costs);
        }
        return parent.lastOfChild;
    }

    private void install(Map<Long, Long> wanted, List<FibChange> changes) {
        if (wanted.equals(installed)) {
            return;
        }
        // Sorted, so that the order of equal next hops is the same on every run.
        Map<Long, Long> changed = new TreeMap<>(wanted);
        changed.entrySet().removeIf(hop -> hop.getValue().equals(installed.get(hop.getKey())));
        Set<Long> removed = new HashSet<>(installed.keySet());
        removed.removeIf(wanted::containsKey);
        if (prefix.equals(ManagementModule.LOCALHOST)) {
            // The dispatcher has put this hop there too, and management depends on it.
            removed.remove(Face.INTERNAL_ID);
        }
        changes.add(new FibChange(prefix, changed, removed));
        installed = wanted;
    }

    private static Long lower(Long first, Long second) {
        return Long.compareUnsigned(first, second) <= 0 ? first : second;
    }
}
