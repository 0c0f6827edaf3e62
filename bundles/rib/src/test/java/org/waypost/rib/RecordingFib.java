package org.waypost.rib;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibChange;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.packet.Name;

/** A real FIB that also remembers the changes that it was given. */
final class RecordingFib implements Fib {
    final List<FibChange> changes = new ArrayList<>();
    private final Fib real;

    RecordingFib(Fib real) {
        this.real = real;
    }

    Map<Name, Map<Long, Long>> contents() {
        return entries().stream()
                .collect(
                        Collectors.toMap(
                                FibEntry::prefix,
                                entry ->
                                        entry.nextHops().stream()
                                                .collect(
                                                        Collectors.toMap(
                                                                hop -> hop.face().id(),
                                                                NextHop::cost))));
    }

    @Override
    public void apply(List<FibChange> batch) {
        changes.addAll(batch);
        real.apply(batch);
    }

    @Override
    public Optional<FibEntry> find(Name prefix) {
        return real.find(prefix);
    }

    @Override
    public Optional<FibEntry> longestMatch(Name name) {
        return real.longestMatch(name);
    }

    @Override
    public List<FibEntry> entries() {
        return real.entries();
    }
}
