package org.waypost.forwarder.control;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.config.Suggestions;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.strategy.StrategyParameters;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.packet.Name;

/** The installed strategies, and which of them a name means. */
final class StrategyCatalog {
    static final String KIND = "strategy";
    private static final Logger LOG = LoggerFactory.getLogger(StrategyCatalog.class);
    private static final Name USUAL_PREFIX = Name.parse("/localhost/nfd/strategy");

    /** An installed strategy under its versioned name. */
    record Installed(Name name, StrategyFactory factory, PluginErrors errors) {
        /** Makes an instance; any failure becomes a refusal that names the cause. */
        Strategy create(Name parameters) {
            try {
                return requireNonNull(
                        factory.create(StrategyParameters.parse(parameters)),
                        "it made no strategy");
            } catch (RuntimeException | LinkageError e) {
                boolean meant = e instanceof IllegalArgumentException;
                if (!meant) {
                    errors.record(e);
                }
                String cause = meant ? e.getMessage() : PluginErrors.describe(e);
                throw new StrategyChoiceException(
                        StrategyChoiceException.Kind.REFUSED, name + ": " + cause);
            }
        }
    }

    private final PluginRoster<Name, StrategyFactory> roster = new PluginRoster<>(KIND, LOG::warn);

    void add(Object service, StrategyFactory factory) {
        roster.add(service, () -> declaredName(service), factory);
    }

    void remove(Object service) {
        roster.remove(service);
    }

    private static Name declaredName(Object service) {
        StrategyName annotation = service.getClass().getAnnotation(StrategyName.class);
        if (annotation == null) {
            throw new IllegalArgumentException("its class has no @StrategyName");
        }
        StrategyInstanceName name = StrategyInstanceName.split(Name.parse(annotation.value()));
        if (name.version().isEmpty() || !name.parameters().isEmpty()) {
            throw new IllegalArgumentException(
                    "its @StrategyName must end with a version, such as /v=1");
        }
        return name.withVersion(name.version().getAsLong());
    }

    List<PluginStatus> statuses(Function<Name, PluginRoster.Use> useOf) {
        return roster.statuses(StrategyCatalog::label, useOf);
    }

    /** As the console takes it, such as {@code asf/v=5}. */
    static String label(Name strategy) {
        return USUAL_PREFIX.isPrefixOf(strategy)
                ? strategy.slice(USUAL_PREFIX.size(), strategy.size()).toString().substring(1)
                : strategy.toString();
    }

    List<Name> names() {
        return List.copyOf(roster.inUse().keySet());
    }

    /**
     * The version asked for; failing that the newest, unless that is older than the one asked for.
     */
    Optional<Installed> find(StrategyInstanceName wanted) {
        Name least = wanted.withVersion(wanted.version().orElse(0));
        Installed best = null;
        for (Map.Entry<Name, StrategyFactory> each :
                roster.inUse().tailMap(least, true).entrySet()) {
            if (each.getKey().prefix(-1).equals(wanted.base())) {
                best =
                        new Installed(
                                each.getKey(), each.getValue(), roster.errorsOf(each.getKey()));
                if (wanted.version().isPresent() && each.getKey().equals(least)) {
                    break;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** As {@link #find}, for a new choice: a version that is named must be there. */
    Installed require(Name strategy) {
        StrategyInstanceName wanted = StrategyInstanceName.split(strategy);
        Installed found = find(wanted).orElseThrow(() -> unknown(strategy, wanted));
        if (wanted.version().isPresent()
                && !found.name().equals(wanted.withVersion(wanted.version().getAsLong()))) {
            throw new StrategyChoiceException(
                    StrategyChoiceException.Kind.REFUSED,
                    strategy + " is older than the installed " + found.name());
        }
        return found;
    }

    private StrategyChoiceException unknown(Name strategy, StrategyInstanceName wanted) {
        List<String> installed =
                names().stream()
                        .map(
                                name ->
                                        name.slice(Math.max(0, name.size() - 2), name.size())
                                                .toString()
                                                .substring(1))
                        .toList();
        List<String> words = names().stream().map(name -> name.get(-2).toString()).toList();
        String word = wanted.base().isEmpty() ? "" : wanted.base().get(-1).toString();
        String hint = words.contains(word) ? "" : Suggestions.didYouMean(word, words);
        return new StrategyChoiceException(
                StrategyChoiceException.Kind.UNKNOWN_STRATEGY,
                strategy
                        + " is not an installed strategy."
                        + hint
                        + " Installed: "
                        + (installed.isEmpty() ? "none" : String.join(", ", installed))
                        + ". If a plugin provides it, install that plugin's feature.");
    }
}
