package org.waypost.api.plugin;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The installed plugins of one kind, by name. Of two with the same name the first is used, and the
 * second steps in when it leaves. For one thread at a time.
 */
public final class PluginRoster<K extends Comparable<K>, P> {
    /** How long a successor has to arrive. */
    public static final Duration GRACE = Duration.ofSeconds(10);

    /** What its host does with the plugin that has a name. */
    public record Use(List<String> places, boolean setAside) {}

    /** {@code name} is empty if it could not tell one. */
    private record Member<K, P>(Object service, Optional<K> name, P plugin, PluginErrors errors) {}

    private final String kind;
    private final Consumer<String> log;
    private final List<Member<K, P>> members = new ArrayList<>();

    /** {@code log} gets a printable line for each plugin that is not used. */
    public PluginRoster(String kind, Consumer<String> log) {
        this.kind = kind;
        this.log = log;
    }

    /** Adds a service. If asking for its name fails, it is only listed. */
    public void add(Object service, Supplier<K> nameOfService, P plugin) {
        PluginErrors errors = new PluginErrors();
        Optional<K> name = Optional.empty();
        try {
            name = Optional.of(requireNonNull(nameOfService.get(), "it has no name"));
        } catch (RuntimeException | LinkageError e) {
            errors.record(e);
            log.accept(
                    "The %s %s cannot be installed: %s"
                            .formatted(kind, typeOf(service), PluginErrors.describe(e)));
        }
        name.flatMap(this::holderOf).ifPresent(first -> reportRepeat(service, first));
        members.add(new Member<>(service, name, plugin, errors));
    }

    private void reportRepeat(Object service, Member<K, P> first) {
        // The same class again is an upgrade, whose predecessor is about to leave.
        if (!typeOf(service).equals(typeOf(first.service))) {
            log.accept(
                    "The %s %s repeats the name %s; it is not used while %s is installed"
                            .formatted(
                                    kind,
                                    typeOf(service),
                                    PluginErrors.printable(first.name.orElseThrow().toString()),
                                    typeOf(first.service)));
        }
    }

    /** Removes a service, and returns the name that it had. */
    public Optional<K> remove(Object service) {
        Optional<Member<K, P>> member =
                members.stream().filter(each -> each.service == service).findFirst();
        members.removeIf(each -> each.service == service);
        return member.flatMap(Member::name);
    }

    public Optional<P> find(K name) {
        return holderOf(name).map(Member::plugin);
    }

    /** Where to count the failures of the plugin that has this name. */
    public PluginErrors errorsOf(K name) {
        return holderOf(name).map(Member::errors).orElseGet(PluginErrors::new);
    }

    public NavigableMap<K, P> inUse() {
        NavigableMap<K, P> byName = new TreeMap<>();
        members.forEach(
                member -> member.name.ifPresent(name -> byName.putIfAbsent(name, member.plugin)));
        return byName;
    }

    public List<PluginStatus> statuses(Function<K, String> label, Function<K, Use> useOf) {
        return members.stream().map(member -> statusOf(member, label, useOf)).toList();
    }

    private PluginStatus statusOf(
            Member<K, P> member, Function<K, String> label, Function<K, Use> useOf) {
        if (member.name.isEmpty()) {
            return member.errors.status(
                    member.service,
                    kind,
                    typeOf(member.service),
                    PluginStatus.State.FAILED,
                    List.of());
        }
        K name = member.name.get();
        Object holder = holderOf(name).orElseThrow().service;
        if (holder != member.service) {
            return PluginStatus.standby(member.service, kind, label.apply(name), holder);
        }
        Use use = useOf.apply(name);
        return member.errors.status(
                member.service,
                kind,
                label.apply(name),
                use.setAside ? PluginStatus.State.FAILED : PluginStatus.State.ACTIVE,
                use.places);
    }

    private Optional<Member<K, P>> holderOf(K name) {
        return members.stream().filter(member -> member.name.equals(Optional.of(name))).findFirst();
    }

    private static String typeOf(Object service) {
        return service.getClass().getName();
    }
}
