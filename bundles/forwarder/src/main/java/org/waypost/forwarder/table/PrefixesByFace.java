package org.waypost.forwarder.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.waypost.api.face.Face;
import org.waypost.packet.Name;

/**
 * The prefixes that each face is a next hop of. A face's list only grows at its end, and is weeded
 * once half of it is out of date: adding to a large hash set would lengthen the collector's pauses.
 */
final class PrefixesByFace {
    private static final class Prefixes {
        List<Name> names = new ArrayList<>();
        int current;
    }

    private final Map<Face, Prefixes> byFace = new HashMap<>();
    private final BiPredicate<Name, Face> isNextHop;

    PrefixesByFace(BiPredicate<Name, Face> isNextHop) {
        this.isNextHop = isNextHop;
    }

    void afterAdd(Face face, Name prefix) {
        Prefixes prefixes = byFace.computeIfAbsent(face, unused -> new Prefixes());
        prefixes.names.add(prefix);
        prefixes.current++;
    }

    void afterRemove(Face face) {
        Prefixes prefixes = byFace.get(face);
        if (prefixes == null || --prefixes.current == 0) {
            byFace.remove(face);
        } else if (prefixes.names.size() > 2 * prefixes.current) {
            List<Name> kept = new ArrayList<>(prefixes.current);
            prefixes.names.stream().filter(name -> isNextHop.test(name, face)).forEach(kept::add);
            // A prefix that has left and come back is there twice.
            prefixes.names =
                    kept.size() == prefixes.current
                            ? kept
                            : new ArrayList<>(kept.stream().distinct().toList());
        }
    }

    /** Forgets a face. Returns its prefixes, among others that it has had. */
    List<Name> remove(Face face) {
        Prefixes prefixes = byFace.remove(face);
        return prefixes == null ? List.of() : prefixes.names;
    }
}
