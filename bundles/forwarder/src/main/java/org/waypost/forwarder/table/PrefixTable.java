package org.waypost.forwarder.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;

/**
 * Values by name prefix, with longest-prefix match. One thread writes; any may read, without a
 * lock. A lookup probes only the prefix lengths that are in use.
 *
 * <p>The hash table holds numbers, which lead into an array that fills from its start. So a probe
 * that misses reads no object, and neither a new entry nor a larger table gives the garbage
 * collector scattered references to follow.
 */
public final class PrefixTable<V> {
    private static final int SMALLEST = 16;
    private static final int NO_PLACE = -1;
    private static final long EMPTY = 0;

    /** A cell that probes must pass over. Its place is {@link #NO_PLACE}. */
    private static final long VACATED = 1L << 32;

    /** It has the prefix's bytes, not the name, as in a large table each object is a cache miss. */
    private static final class Node<V> {
        final byte[] prefix;
        final V value;

        Node(byte[] prefix, V value) {
            this.prefix = prefix;
            this.value = value;
        }
    }

    private final int[] countByDepth = new int[Fib.MAX_DEPTH + 1];
    private final BitSet takenPlaces = new BitSet();

    /** A prefix's hash in the high half, and its place among the nodes plus one in the low half. */
    private volatile AtomicLongArray cells = new AtomicLongArray(SMALLEST);

    private volatile AtomicReferenceArray<@Nullable Node<V>> nodes =
            new AtomicReferenceArray<>(SMALLEST / 2);
    private volatile long depthsInUse;
    private volatile int size;
    private int cellsNotEmpty;
    private int lowestPlaceToTry;

    public int size() {
        return size;
    }

    public @Nullable V get(Name prefix) {
        return get(prefix, prefix.size());
    }

    public @Nullable V longestMatch(Name name) {
        return longestMatch(name, value -> true);
    }

    public @Nullable V longestMatch(Name name, Predicate<V> wanted) {
        for (long depths = depthsFor(name); depths != 0; depths ^= Long.highestOneBit(depths)) {
            V value = get(name, deepestOf(depths));
            if (value != null && wanted.test(value)) {
                return value;
            }
        }
        return null;
    }

    /**
     * Reads what the longest matches of these names will, one step for all at a time, so that the
     * waits for memory overlap. The result means nothing, but must be kept for the reads to happen.
     *
     * @param places room for a number for each name
     */
    public int prefetch(List<Name> names, int[] places, ToIntFunction<V> readValue) {
        AtomicLongArray table = cells;
        int sum = 0;
        for (Name name : names) {
            for (long depths = depthsFor(name); depths != 0; depths &= depths - 1) {
                int hash = name.prefixHash(Long.numberOfTrailingZeros(depths));
                sum += (int) table.getPlain(hash & (table.length() - 1));
            }
        }
        for (int i = 0; i < names.size(); i++) {
            places[i] = likelyPlaceOfMatch(table, names.get(i));
        }
        for (int i = 0; i < names.size(); i++) {
            Node<V> node = nodeAt(places[i]);
            if (node != null) {
                sum += node.prefix.length + readValue.applyAsInt(node.value);
            }
        }
        return sum;
    }

    private int likelyPlaceOfMatch(AtomicLongArray table, Name name) {
        int mask = table.length() - 1;
        for (long depths = depthsFor(name); depths != 0; depths ^= Long.highestOneBit(depths)) {
            int hash = name.prefixHash(deepestOf(depths));
            long cell;
            for (int at = hash; (cell = table.getPlain(at & mask)) != EMPTY; at++) {
                if (hashIn(cell) == hash) {
                    return placeIn(cell);
                }
            }
        }
        return NO_PLACE;
    }

    private @Nullable V get(Name name, int depth) {
        AtomicLongArray table = cells;
        int mask = table.length() - 1;
        int hash = name.prefixHash(depth);
        long cell;
        for (int at = hash; (cell = table.get(at & mask)) != EMPTY; at++) {
            // The place may have passed to another prefix since its cell was read.
            Node<V> node = hashIn(cell) == hash ? nodeAt(placeIn(cell)) : null;
            if (node != null && name.hasPrefixValue(depth, node.prefix)) {
                return node.value;
            }
        }
        return null;
    }

    /** Adds or replaces. The prefix has at most {@link Fib#MAX_DEPTH} components. */
    public void put(Name prefix, V value) {
        Node<V> node = new Node<>(prefix.encodeValue(), value);
        int own = cellOf(prefix);
        if (own >= 0) {
            nodes.set(placeIn(cells.get(own)), node);
            return;
        }
        int hash = prefix.prefixHash(prefix.size());
        int place = takePlace();
        nodes.set(place, node);
        int free = freeCellFor(hash, cells);
        cellsNotEmpty += cells.get(free) == EMPTY ? 1 : 0;
        cells.set(free, ((long) hash << 32) | (place + 1));
        count(prefix.size(), 1);
    }

    public void remove(Name prefix) {
        int own = cellOf(prefix);
        if (own >= 0) {
            int place = placeIn(cells.getAndSet(own, VACATED));
            nodes.set(place, null);
            takenPlaces.clear(place);
            lowestPlaceToTry = Math.min(lowestPlaceToTry, place);
            count(prefix.size(), -1);
        }
    }

    /** In no particular order. */
    public List<V> values() {
        AtomicReferenceArray<@Nullable Node<V>> all = nodes;
        List<V> values = new ArrayList<>(size);
        for (int place = 0; place < all.length(); place++) {
            Node<V> node = all.get(place);
            if (node != null) {
                values.add(node.value);
            }
        }
        return values;
    }

    /** For the writer. Negative if the prefix has no cell. */
    private int cellOf(Name prefix) {
        int mask = cells.length() - 1;
        int hash = prefix.prefixHash(prefix.size());
        for (int at = hash & mask; cells.get(at) != EMPTY; at = (at + 1) & mask) {
            Node<V> node = hashIn(cells.get(at)) == hash ? nodeAt(placeIn(cells.get(at))) : null;
            if (node != null && prefix.hasPrefixValue(prefix.size(), node.prefix)) {
                return at;
            }
        }
        return -1;
    }

    private static int freeCellFor(int hash, AtomicLongArray table) {
        int mask = table.length() - 1;
        int at = hash & mask;
        while (placeIn(table.getPlain(at)) != NO_PLACE) {
            at = (at + 1) & mask;
        }
        return at;
    }

    private int takePlace() {
        int place = takenPlaces.nextClearBit(lowestPlaceToTry);
        if (place == nodes.length()) {
            resizeNodes(2 * place);
        }
        takenPlaces.set(place);
        lowestPlaceToTry = place + 1;
        return place;
    }

    private void count(int depth, int change) {
        countByDepth[depth] += change;
        long depths = depthsInUse;
        depthsInUse = countByDepth[depth] == 0 ? depths & ~(1L << depth) : depths | (1L << depth);
        int newSize = size + change;
        size = newSize;
        int length = cells.length();
        if (cellsNotEmpty > length / 2 || (length > SMALLEST && newSize < length / 32)) {
            rebuildCells(Math.max(SMALLEST, 2 * Integer.highestOneBit(3 * newSize)));
        }
        if (nodes.length() > SMALLEST && takenPlaces.length() < nodes.length() / 4) {
            resizeNodes(nodes.length() / 2);
        }
    }

    private void rebuildCells(int length) {
        AtomicLongArray old = cells;
        AtomicLongArray rebuilt = new AtomicLongArray(length);
        for (int at = 0; at < old.length(); at++) {
            long cell = old.getPlain(at);
            if (placeIn(cell) != NO_PLACE) {
                rebuilt.setPlain(freeCellFor(hashIn(cell), rebuilt), cell);
            }
        }
        cellsNotEmpty = size;
        cells = rebuilt;
    }

    private void resizeNodes(int length) {
        AtomicReferenceArray<@Nullable Node<V>> old = nodes;
        AtomicReferenceArray<@Nullable Node<V>> resized = new AtomicReferenceArray<>(length);
        for (int place = 0; place < takenPlaces.length(); place++) {
            resized.setPlain(place, old.getPlain(place));
        }
        nodes = resized;
    }

    private @Nullable Node<V> nodeAt(int place) {
        AtomicReferenceArray<@Nullable Node<V>> all = nodes;
        return place >= 0 && place < all.length() ? all.get(place) : null;
    }

    private long depthsFor(Name name) {
        return depthsInUse & ((2L << Math.min(name.size(), Fib.MAX_DEPTH)) - 1);
    }

    private static int deepestOf(long depths) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(depths);
    }

    private static int hashIn(long cell) {
        return (int) (cell >>> 32);
    }

    private static int placeIn(long cell) {
        return (int) cell - 1;
    }
}
