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
 * once a third of its memory is out of date: adding to a large hash set would lengthen the
 * collector's pauses.
 */
final class PrefixesByFace {
    /** What a name takes beside its bytes. */
    private static final int NAME_BYTES = 100;

    private static final class Prefixes {
        List<Name> names = new ArrayList<>();
        int current;
        long currentBytes;
        long staleBytes;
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
        prefixes.currentBytes += bytesOf(prefix);
    }

    void afterRemove(Face face, Name prefix) {
        Prefixes prefixes = byFace.get(face);
        if (prefixes == null || --prefixes.current == 0) {
            byFace.remove(face);
            return;
        }
        prefixes.currentBytes -= bytesOf(prefix);
        prefixes.staleBytes += bytesOf(prefix);
        if (prefixes.staleBytes > prefixes.currentBytes / 2) {
            prefixes.staleBytes = 0;
            List<Name> kept = new ArrayList<>(prefixes.current);
            prefixes.names.stream().filter(name -> isNextHop.test(name, face)).forEach(kept::add);
            // A prefix that has left and come back is there twice.
            prefixes.names =
                    kept.size() == prefixes.current
                            ? kept
                            : new ArrayList<>(kept.stream().distinct().toList());
        }
    }

    private static long bytesOf(Name prefix) {
        return NAME_BYTES + prefix.valueLength() + (long) Long.BYTES * prefix.size();
    }

    /** Forgets a face. Returns its prefixes, among others that it has had. */
    List<Name> remove(Face face) {
        Prefixes prefixes = byFace.remove(face);
        return prefixes == null ? List.of() : prefixes.names;
    }
}
