package org.waypost.forwarder.table;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;

/**
 * Values by name prefix, with longest-prefix match. One thread writes; any may read, without a
 * lock. A lookup probes only the prefix lengths that are in use.
 */
public final class PrefixTable<V> {
    private static final int SMALLEST = 16;

    /** It has the prefix's bytes, not the name, as in a large table each object is a cache miss. */
    private static final class Node<V> {
        final int hash;
        final byte[] prefix;
        final V value;
        final @Nullable Node<V> next;

        Node(int hash, byte[] prefix, V value, @Nullable Node<V> next) {
            this.hash = hash;
            this.prefix = prefix;
            this.value = value;
            this.next = next;
        }

        boolean isFor(Name name, int depth) {
            return hash == name.prefixHash(depth) && name.hasPrefixValue(depth, prefix);
        }
    }

    private final int[] countByDepth = new int[Fib.MAX_DEPTH + 1];
    private volatile AtomicReferenceArray<@Nullable Node<V>> buckets =
            new AtomicReferenceArray<>(SMALLEST);
    private volatile long depthsInUse;
    private volatile int size;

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
        long depths = depthsInUse & ((2L << Math.min(name.size(), Fib.MAX_DEPTH)) - 1);
        while (depths != 0) {
            int depth = Long.SIZE - 1 - Long.numberOfLeadingZeros(depths);
            V value = get(name, depth);
            if (value != null && wanted.test(value)) {
                return value;
            }
            depths ^= 1L << depth;
        }
        return null;
    }

    private @Nullable V get(Name name, int depth) {
        int hash = name.prefixHash(depth);
        AtomicReferenceArray<@Nullable Node<V>> table = buckets;
        for (Node<V> node = table.get(hash & (table.length() - 1));
                node != null;
                node = node.next) {
            if (node.isFor(name, depth)) {
                return node.value;
            }
        }
        return null;
    }

    /** Adds or replaces. The prefix has at most {@link Fib#MAX_DEPTH} components. */
    public void put(Name prefix, V value) {
        boolean isNew = get(prefix) == null;
        int hash = prefix.prefixHash(prefix.size());
        int bucket = hash & (buckets.length() - 1);
        Node<V> others = isNew ? buckets.get(bucket) : without(buckets.get(bucket), prefix);
        buckets.set(bucket, new Node<>(hash, prefix.encodeValue(), value, others));
        if (isNew) {
            count(prefix.size(), 1);
        }
    }

    public void remove(Name prefix) {
        if (get(prefix) != null) {
            int bucket = prefix.prefixHash(prefix.size()) & (buckets.length() - 1);
            buckets.set(bucket, without(buckets.get(bucket), prefix));
            count(prefix.size(), -1);
        }
    }

    /** In no particular order. */
    public List<V> values() {
        List<V> values = new ArrayList<>();
        forEachNode(node -> values.add(node.value));
        return values;
    }

    private static <V> @Nullable Node<V> without(@Nullable Node<V> chain, Name prefix) {
        Node<V> kept = null;
        for (Node<V> node = chain; node != null; node = node.next) {
            if (!node.isFor(prefix, prefix.size())) {
                kept = new Node<>(node.hash, node.prefix, node.value, kept);
            }
        }
        return kept;
    }

    private void count(int depth, int change) {
        countByDepth[depth] += change;
        long depths = depthsInUse;
        depthsInUse = countByDepth[depth] == 0 ? depths & ~(1L << depth) : depths | (1L << depth);
        int newSize = size + change;
        size = newSize;
        int length = buckets.length();
        if (newSize > length / 2) {
            resize(2 * length);
        } else if (length > SMALLEST && newSize < length / 16) {
            resize(length / 2);
        }
    }

    private void resize(int length) {
        AtomicReferenceArray<@Nullable Node<V>> resized = new AtomicReferenceArray<>(length);
        forEachNode(
                node -> {
                    int bucket = node.hash & (length - 1);
                    resized.setPlain(
                            bucket,
                            new Node<>(
                                    node.hash, node.prefix, node.value, resized.getPlain(bucket)));
                });
        buckets = resized;
    }

    private void forEachNode(Consumer<Node<V>> action) {
        AtomicReferenceArray<@Nullable Node<V>> table = buckets;
        for (int i = 0; i < table.length(); i++) {
            for (Node<V> node = table.get(i); node != null; node = node.next) {
                action.accept(node);
            }
        }
    }
}
