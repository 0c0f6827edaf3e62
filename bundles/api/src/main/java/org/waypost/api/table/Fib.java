package org.waypost.api.table;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.packet.Name;

/** The forwarding table. A service. Change it on the control loop; read it from any thread. */
@ProviderType
public interface Fib {
    /** The most components in a FIB, RIB or strategy prefix. */
    int MAX_DEPTH = 32;

    /**
     * Takes effect before it returns. A packet sees a prefix's next hops either before its change
     * or after it.
     *
     * @throws IllegalArgumentException for a prefix that is too deep; nothing is changed then
     */
    void apply(List<FibChange> changes);

    default void apply(FibChange change) {
        apply(List.of(change));
    }

    Optional<FibEntry> find(Name prefix);

    Optional<FibEntry> longestMatch(Name name);

    /** In canonical order. */
    List<FibEntry> entries();
}
