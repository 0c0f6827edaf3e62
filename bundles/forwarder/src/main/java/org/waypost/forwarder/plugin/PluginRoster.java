package org.waypost.forwarder.plugin;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The installed plugins of one kind, by name. Of two with the same name the first is used, and the
 * second steps in when it leaves. For the control loop.
 */
public final class PluginRoster<K extends Comparable<K>, P> {
    /** How long a successor has to arrive. */
    public static final Duration GRACE = Duration.ofSeconds(10);

    private static final Logger LOG = LoggerFactory.getLogger(PluginRoster.class);

    private record Member<K, P>(Object service, K name, P plugin) {}

    private final String kind;
    private final List<Member<K, P>> members = new ArrayList<>();

    public PluginRoster(String kind) {
        this.kind = kind;
    }

    /** Adds a service, unless asking for its name fails. Returns whether it was added. */
    public boolean add(Object service, Supplier<K> nameOfService, P plugin) {
        K name;
        try {
            name = requireNonNull(nameOfService.get(), "it has no name");
        } catch (RuntimeException | LinkageError e) {
            LOG.error(
                    "The {} {} cannot be installed: {}",
                    kind,
                    service.getClass().getName(),
                    e.toString());
            return false;
        }
        if (find(name).isPresent()) {
            LOG.warn(
                    "The {} {} repeats the name {}; it is not used while the first is installed",
                    kind,
                    service.getClass().getName(),
                    name);
        }
        return members.add(new Member<>(service, name, plugin));
    }

    /** Removes a service, and returns the name that it had. */
    public Optional<K> remove(Object service) {
        Optional<Member<K, P>> member =
                members.stream().filter(each -> each.service == service).findFirst();
        members.removeIf(each -> each.service == service);
        return member.map(Member::name);
    }

    public Optional<P> find(K name) {
        return Optional.ofNullable(inUse().get(name));
    }

    public NavigableMap<K, P> inUse() {
        NavigableMap<K, P> byName = new TreeMap<>();
        members.forEach(member -> byName.putIfAbsent(member.name, member.plugin));
        return byName;
    }
}
