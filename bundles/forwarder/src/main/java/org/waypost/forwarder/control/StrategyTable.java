package org.waypost.forwarder.control;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.table.Fib;
import org.waypost.api.table.StrategyChoice;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.api.table.StrategyChoices;
import org.waypost.forwarder.pipeline.Shards;
import org.waypost.forwarder.pipeline.StrategyBinding;
import org.waypost.forwarder.plugin.FailureCounter;
import org.waypost.forwarder.table.PrefixTable;
import org.waypost.packet.Name;

/**
 * The strategy choices. A choice outlives its plugin, and is bound anew whenever plugins change.
 */
public final class StrategyTable implements StrategyChoices {
    static final Name DEFAULT_STRATEGY = Name.parse("/localhost/nfd/strategy/best-route");

    private static final Logger LOG = LoggerFactory.getLogger(StrategyTable.class);

    /** {@code plugin} is the one that was last tried, whether or not it is {@code active}. */
    private record Choice(
            Name prefix,
            Name requested,
            Optional<StrategyCatalog.Installed> plugin,
            boolean active) {
        Name parameters() {
            return StrategyInstanceName.split(requested).parameters();
        }

        StrategyChoice view() {
            return new StrategyChoice(
                    prefix,
                    active ? plugin.orElseThrow().name().append(parameters()) : requested,
                    active);
        }
    }

    private final EventLoop control;
    private final Shards shards;
    private final StrategyCatalog catalog = new StrategyCatalog();
    private final PrefixTable<Choice> choices = new PrefixTable<>();
    private Set<Name> configured = Set.of();
    private Set<Name> shielded = Set.of();
    private Cancellable absenceReport = () -> {};

    public StrategyTable(EventLoop control, Shards shards) {
        this.control = control;
        this.shards = shards;
        choices.put(Name.ROOT, new Choice(Name.ROOT, DEFAULT_STRATEGY, Optional.empty(), false));
    }

    public void install(Object service, StrategyFactory factory) {
        catalog.add(service, factory);
        followPlugins();
    }

    public void withdraw(Object service) {
        catalog.remove(service);
        followPlugins();
        reportAbsentSoon();
    }

    /** The installed strategies, and those that are chosen but missing. */
    public List<PluginStatus> plugins() {
        List<PluginStatus> all = new ArrayList<>(catalog.statuses(this::useOf));
        Map<String, List<String>> missing = new TreeMap<>();
        for (Choice choice : byPrefix()) {
            if (choice.plugin.isEmpty()) {
                missing.computeIfAbsent(
                                StrategyCatalog.label(choice.requested), name -> new ArrayList<>())
                        .add(choice.prefix.toString());
            }
        }
        missing.forEach(
                (name, prefixes) ->
                        all.add(PluginStatus.missing(StrategyCatalog.KIND, name, prefixes)));
        return all;
    }

    private PluginRoster.Use useOf(Name strategy) {
        List<Choice> served =
                byPrefix().stream()
                        .filter(
                                choice ->
                                        choice.plugin
                                                .filter(plugin -> plugin.name().equals(strategy))
                                                .isPresent())
                        .toList();
        return new PluginRoster.Use(
                served.stream().map(choice -> choice.prefix.toString()).toList(),
                served.stream().anyMatch(choice -> !choice.active));
    }

    private List<Choice> byPrefix() {
        return choices.values().stream().sorted(Comparator.comparing(Choice::prefix)).toList();
    }

    private void followPlugins() {
        List<StrategyBinding> bindings = new ArrayList<>();
        for (Choice choice : choices.values()) {
            Optional<StrategyCatalog.Installed> plugin =
                    catalog.find(StrategyInstanceName.split(choice.requested));
            if (!plugin.equals(choice.plugin)) {
                bindings.add(
                        bind(choice.prefix, choice.requested, plugin, tryCreate(choice, plugin)));
            }
        }
        if (!bindings.isEmpty()) {
            send(bindings, List.of());
        }
    }

    /** Makes all instances anew, now that there are more shards. */
    void afterShardsAdded() {
        send(
                byPrefix().stream()
                        .map(
                                choice ->
                                        bind(
                                                choice.prefix,
                                                choice.requested,
                                                choice.plugin,
                                                tryCreate(choice, choice.plugin)))
                        .toList(),
                List.of());
    }

    /** Says which chosen strategies are missing, unless they arrive within the grace period. */
    private void reportAbsentSoon() {
        absenceReport.cancel();
        absenceReport = control.schedule(PluginRoster.GRACE, this::reportAbsent);
    }

    /** One instance for each shard. */
    private List<Strategy> create(StrategyCatalog.Installed plugin, Name parameters) {
        return shards.all().stream().map(shard -> plugin.create(parameters)).toList();
    }

    private List<Strategy> tryCreate(Choice choice, Optional<StrategyCatalog.Installed> plugin) {
        try {
            return plugin.map(installed -> create(installed, choice.parameters()))
                    .orElse(List.of());
        } catch (StrategyChoiceException e) {
            LOG.warn("{} keeps the fallback strategy: {}", choice.prefix, e.getMessage());
            plugin.map(StrategyCatalog.Installed::errors)
                    .filter(errors -> errors.count() == 0)
                    .ifPresent(errors -> errors.record(String.valueOf(e.getMessage())));
            return List.of();
        }
    }

    private void reportAbsent() {
        for (Choice choice : choices.values()) {
            if (choice.plugin.isEmpty()) {
                LOG.warn(
                        "The strategy {} is not installed; {} uses the cheapest next hop until it is",
                        choice.requested,
                        choice.prefix);
            }
        }
    }

    private StrategyBinding bind(
            Name prefix,
            Name requested,
            Optional<StrategyCatalog.Installed> plugin,
            List<Strategy> instances) {
        Choice choice = new Choice(prefix, requested, plugin, !instances.isEmpty());
        choices.put(prefix, choice);
        Runnable onSetAside =
                instances.isEmpty() ? () -> {} : () -> control.execute(() -> setAside(choice));
        PluginErrors errors =
                plugin.map(StrategyCatalog.Installed::errors).orElseGet(PluginErrors::new);
        FailureCounter failures =
                new FailureCounter(
                        "The strategy " + choice.view().strategy() + " on " + prefix, errors);
        return new StrategyBinding(prefix, instances, failures, onSetAside);
    }

    private void setAside(Choice choice) {
        if (choice.equals(choices.get(choice.prefix))) {
            send(
                    List.of(bind(choice.prefix, choice.requested, choice.plugin, List.of())),
                    List.of());
        }
    }

    private void send(List<StrategyBinding> bound, List<Name> unbound) {
        shards.tellAll(shard -> shard.changeStrategies(bound, unbound));
    }

    /** Throws what {@link #set} would, and changes nothing. */
    void check(Name prefix, Name strategy) {
        requireShallow(prefix);
        catalog.require(strategy).create(StrategyInstanceName.split(strategy).parameters());
    }

    private static void requireShallow(Name prefix) {
        if (prefix.size() > Fib.MAX_DEPTH) {
            throw new StrategyChoiceException(
                    StrategyChoiceException.Kind.PREFIX_TOO_DEEP,
                    "a strategy's prefix has at most " + Fib.MAX_DEPTH + " components");
        }
    }

    @Override
    public StrategyChoice set(Name prefix, Name strategy) {
        requireShallow(prefix);
        StrategyCatalog.Installed plugin = catalog.require(strategy);
        Choice wanted = new Choice(prefix.compact(), strategy.compact(), Optional.of(plugin), true);
        // Choosing the same again, as every reload does, keeps what the instance has learnt.
        if (!wanted.equals(choices.get(prefix))) {
            send(
                    List.of(
                            bind(
                                    wanted.prefix,
                                    wanted.requested,
                                    wanted.plugin,
                                    create(plugin, wanted.parameters()))),
                    List.of());
        }
        return wanted.view();
    }

    /** Puts a prefix back as it is without any configuration. */
    private void reset(Name prefix) {
        if (!prefix.isEmpty()) {
            unset(prefix);
            return;
        }
        Choice initial =
                new Choice(
                        prefix,
                        DEFAULT_STRATEGY,
                        catalog.find(StrategyInstanceName.split(DEFAULT_STRATEGY)),
                        false);
        send(
                List.of(
                        bind(
                                prefix,
                                DEFAULT_STRATEGY,
                                initial.plugin,
                                tryCreate(initial, initial.plugin))),
                List.of());
    }

    @Override
    public void unset(Name prefix) {
        if (prefix.isEmpty()) {
            throw new IllegalArgumentException("the root prefix always has a strategy");
        }
        if (choices.get(prefix) != null) {
            choices.remove(prefix);
            send(List.of(), List.of(prefix));
        }
    }

    @Override
    public void shieldFromConfiguration(Set<Name> prefixes) {
        shielded = Set.copyOf(prefixes);
    }

    /** Applies the configuration's choices, and undoes those that it no longer has. */
    void configure(Map<Name, Name> wanted) {
        configured.stream()
                .filter(prefix -> !wanted.containsKey(prefix) && !shielded.contains(prefix))
                .forEach(this::reset);
        wanted.forEach(
                (prefix, strategy) -> {
                    if (!shielded.contains(prefix)) {
                        set(prefix, strategy);
                    }
                });
        configured = wanted.keySet();
        reportAbsentSoon();
    }

    @Override
    public List<StrategyChoice> list() {
        return byPrefix().stream().map(Choice::view).toList();
    }

    @Override
    public StrategyChoice effective(Name name) {
        return requireNonNull(choices.longestMatch(name)).view();
    }

    @Override
    public List<Name> installed() {
        return catalog.names();
    }

    /** Any thread may call this. */
    public int size() {
        return choices.size();
    }
}
