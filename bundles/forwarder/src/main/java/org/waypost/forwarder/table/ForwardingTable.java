package org.waypost.forwarder.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibChange;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Name;

/** The FIB. The control loop writes it, and every forwarding thread reads the same one. */
public final class ForwardingTable implements Fib {
    private static final int MOST_SHARED_LISTS = 1024;
    private static final FibEntry NO_ROUTE = new FibEntry(Name.ROOT, List.of());
    private static final Comparator<NextHop> CHEAPEST_FIRST =
            (a, b) -> Long.compareUnsigned(a.cost(), b.cost());

    private final PrefixTable<FibEntry> entries = new PrefixTable<>();
    private final PrefixesByFace prefixesByFace = new PrefixesByFace(this::isNextHop);

    /**
     * Most prefixes have the same few next hops. One list for all stays in the processor's cache.
     */
    private final Map<List<NextHop>, List<NextHop>> recentLists = new HashMap<>();

    private final FaceTable faces;
    private final Consumer<Map<Name, List<NextHop>>> onNewNextHops;

    /**
     * {@code onNewNextHops} gets, after each batch, the prefixes with just the next hops that they
     * gained.
     */
    public ForwardingTable(FaceTable faces, Consumer<Map<Name, List<NextHop>>> onNewNextHops) {
        this.faces = faces;
        this.onNewNextHops = onNewNextHops;
    }

    /** The longest match, or an entry without next hops. */
    public FibEntry lookUp(Name name) {
        FibEntry entry = entries.longestMatch(name);
        return entry == null ? NO_ROUTE : entry;
    }

    /** See {@link PrefixTable#prefetch}. */
    public int prefetch(List<Name> names, int[] scratch) {
        return entries.prefetch(names, scratch, entry -> entry.nextHops().size());
    }

    public int size() {
        return entries.size();
    }

    @Override
    public void apply(List<FibChange> changes) {
        for (FibChange change : changes) {
            if (change.prefix().size() > MAX_DEPTH) {
                throw new IllegalArgumentException(
                        "a FIB prefix has at most " + MAX_DEPTH + " components");
            }
        }
        Map<Name, List<NextHop>> gains = new HashMap<>();
        for (FibChange change : changes) {
            FibEntry gained = applyOne(change);
            if (!gained.nextHops().isEmpty()) {
                gains.computeIfAbsent(gained.prefix(), prefix -> new ArrayList<>(1))
                        .addAll(gained.nextHops());
            }
        }
        if (!gains.isEmpty()) {
            onNewNextHops.accept(gains);
        }
    }

    private FibEntry applyOne(FibChange change) {
        FibEntry old = entries.get(change.prefix());
        Name prefix = old == null ? change.prefix().compact() : old.prefix();
        Map<Face, NextHop> hops = new LinkedHashMap<>();
        List<Face> lost = new ArrayList<>();
        for (NextHop hop : old == null ? List.<NextHop>of() : old.nextHops()) {
            if (change.removed().contains(hop.face().id())) {
                lost.add(hop.face());
            } else {
                hops.put(hop.face(), hop);
            }
        }
        List<NextHop> gained = new ArrayList<>();
        for (Map.Entry<Long, Long> cost : new TreeMap<>(change.costs()).entrySet()) {
            Face face = faces.find(cost.getKey()).orElse(null);
            if (face == null) {
                continue;
            }
            NextHop hop = new NextHop(face, cost.getValue());
            if (hops.put(face, hop) == null) {
                gained.add(hop);
                prefixesByFace.afterAdd(face, prefix);
            }
        }
        store(prefix, hops.values().stream());
        lost.forEach(face -> prefixesByFace.afterRemove(face, prefix));
        return new FibEntry(prefix, gained);
    }

    /** Removes a closed face's next hops. */
    public void removeFace(Face face) {
        recentLists.clear();
        for (Name prefix : prefixesByFace.remove(face)) {
            store(prefix, nextHopsAt(prefix).filter(hop -> hop.face() != face));
        }
    }

    private boolean isNextHop(Name prefix, Face face) {
        return nextHopsAt(prefix).anyMatch(hop -> hop.face() == face);
    }

    private Stream<NextHop> nextHopsAt(Name prefix) {
        return Objects.requireNonNullElse(entries.get(prefix), NO_ROUTE).nextHops().stream();
    }

    private void store(Name prefix, Stream<NextHop> hops) {
        List<NextHop> sorted = List.copyOf(hops.sorted(CHEAPEST_FIRST).toList());
        if (sorted.isEmpty()) {
            entries.remove(prefix);
        } else {
            entries.put(prefix, new FibEntry(prefix, shared(sorted)));
        }
    }

    private List<NextHop> shared(List<NextHop> hops) {
        if (recentLists.size() > MOST_SHARED_LISTS) {
            recentLists.clear();
        }
        return recentLists.computeIfAbsent(hops, first -> first);
    }

    @Override
    public Optional<FibEntry> find(Name prefix) {
        return Optional.ofNullable(entries.get(prefix));
    }

    @Override
    public Optional<FibEntry> longestMatch(Name name) {
        return Optional.ofNullable(entries.longestMatch(name));
    }

    @Override
    public List<FibEntry> entries() {
        return entries.values().stream().sorted(Comparator.comparing(FibEntry::prefix)).toList();
    }
}
