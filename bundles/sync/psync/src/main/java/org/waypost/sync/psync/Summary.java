package org.waypost.sync.psync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** The state as PSync names it: a table of keys and the sum of all numbers. */
final class Summary {
    private final Iblt table = new Iblt();
    private final Map<Integer, List<Name>> prefixesByKey = new HashMap<>();
    private long total;
    private @Nullable Name encoded;

    void update(Name prefix, long before, long number) {
        if (before != 0) {
            int oldKey = Iblt.keyOf(prefix, before);
            table.erase(oldKey);
            prefixesByKey.computeIfPresent(
                    oldKey,
                    (key, prefixes) ->
                            prefixes.remove(prefix) && prefixes.isEmpty() ? null : prefixes);
        }
        int newKey = Iblt.keyOf(prefix, number);
        table.insert(newKey);
        prefixesByKey.computeIfAbsent(newKey, key -> new ArrayList<>(1)).add(prefix);
        total += number - before;
        encoded = null;
    }

    long total() {
        return total;
    }

    Iblt.Difference minus(Iblt other) {
        return table.minus(other);
    }

    /** Usually one; but among 10,000 names two share a key about one time in a hundred. */
    List<Name> prefixesOf(int key) {
        return prefixesByKey.getOrDefault(key, List.of());
    }

    /** The two components that follow the sync prefix in an Interest. */
    Name encode() {
        if (encoded == null) {
            encoded =
                    Name.of(
                            NameComponent.generic(Zlib.compress(table.encode())),
                            NameComponent.number(NameComponent.GENERIC, total));
        }
        return encoded;
    }
}
