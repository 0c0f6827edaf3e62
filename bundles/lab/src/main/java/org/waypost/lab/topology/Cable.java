package org.waypost.lab.topology;

import java.util.List;

/** A link of a topology, between two routers or switches. */
public record Cable(String a, String b, LinkQuality quality) {
    /** The same for both orders of the ends. */
    static List<String> key(String a, String b) {
        return a.compareTo(b) < 0 ? List.of(a, b) : List.of(b, a);
    }

    @Override
    public String toString() {
        return a + ":" + b;
    }
}
