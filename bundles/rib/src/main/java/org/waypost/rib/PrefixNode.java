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
import org.waypost.api.table.FibChange;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** One prefix in the tree of routes, with what was last derived from them. */
final class PrefixNode {
    private final Name prefix;
    private final @Nullable PrefixNode parent;
    private final Map<NameComponent, PrefixNode> children = new TreeMap<>();
    private final List<HeldRoute> routes = new ArrayList<>(1);

    /** Costs by face id, as the FIB has them. Never changed in place, so nodes can share a map. */
    private Map<Long, Long> installed = Map.of();

    /** Costs by face id that longer prefixes inherit. */
    private Map<Long, Long> passedDown;

    PrefixNode(Name prefix, @Nullable PrefixNode parent) {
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

    /** The node of a longer prefix, made if it is missing. */
    PrefixNode descend(Name name) {
        PrefixNode node = this;
        while (node.depth() < name.size()) {
            PrefixNode above = node;
            node =
                    above.children.computeIfAbsent(
                            name.get(above.depth()),
                            component -> new PrefixNode(name.prefix(above.depth() + 1), above));
        }
        return node;
    }

    /** The deepest node on the way to a name that has routes, or else this one. */
    PrefixNode longestMatch(Name name) {
        PrefixNode best = this;
        PrefixNode node = this;
        while (node != null) {
            best = node.routes.isEmpty() ? best : node;
            node = node.depth() < name.size() ? node.children.get(name.get(node.depth())) : null;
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
    void prune() {
        if (parent != null && routes.isEmpty() && children.isEmpty()) {
            parent.children.remove(prefix.get(-1));
            parent.prune();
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
        return Map.copyOf(costs);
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
