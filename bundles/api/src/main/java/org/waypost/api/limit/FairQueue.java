package org.waypost.api.limit;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A queue whose sources take turns. Each source's items keep their order. It has no bound. */
public final class FairQueue<K, V> {
    private record Line<K, V>(K source, Queue<V> items) {}

    private final Map<K, Line<K, V>> bySource = new HashMap<>();
    private final Queue<Line<K, V>> round = new ArrayDeque<>();

    public void add(K source, V item) {
        Line<K, V> line = bySource.get(source);
        if (line == null) {
            line = new Line<>(source, new ArrayDeque<>(2));
            bySource.put(source, line);
            round.add(line);
        }
        line.items().add(item);
    }

    /** The oldest item of the source whose turn it is, or null. */
    public @Nullable V poll() {
        Line<K, V> line = round.poll();
        if (line == null) {
            return null;
        }
        V item = line.items().remove();
        if (line.items().isEmpty()) {
            bySource.remove(line.source());
        } else {
            round.add(line);
        }
        return item;
    }

    public boolean isEmpty() {
        return round.isEmpty();
    }
}
