package org.waypost.management.strategychoice;

import static org.waypost.packet.management.ControlField.NAME;
import static org.waypost.packet.management.ControlField.STRATEGY;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.limit.Weight;
import org.waypost.api.management.Command;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.management.RequestException;
import org.waypost.api.table.StrategyChoice;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.api.table.StrategyChoices;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.packet.management.StrategyStatus;

/** Serves {@code strategy-choice/set}, {@code unset} and {@code list}. */
@Component(service = ManagementModule.class)
public final class StrategyChoiceModule implements ManagementModule {
    private static final int MOST_CHOICES = 10_000;

    private final StrategyChoices choices;

    /** The prefixes that commands have chosen for, and the sum of their weights. */
    private final Set<Name> chosen = new HashSet<>();

    private int weight;

    @Activate
    public StrategyChoiceModule(@Reference StrategyChoices choices) {
        this.choices = choices;
    }

    @Override
    public String name() {
        return "strategy-choice";
    }

    @Override
    public Map<String, Command> commands() {
        return Map.of(
                "set", Command.of(Set.of(NAME, STRATEGY), Set.of(), this::set),
                "unset", Command.of(Set.of(NAME), Set.of(), this::unset));
    }

    @Override
    public Map<String, Dataset> datasets() {
        return Map.of(
                "list",
                Dataset.of(
                        () -> choices.list().stream().map(StrategyChoiceModule::encode).toList()));
    }

    private ControlResponse set(CommandRequest request) {
        ControlParameters asked = request.parameters();
        Name prefix = asked.require(NAME).compact();
        if (weight >= MOST_CHOICES && !chosen.contains(prefix)) {
            return ControlResponse.of(
                    503,
                    "Commands may choose a strategy for at most " + MOST_CHOICES + " prefixes");
        }
        try {
            StrategyChoice choice = choices.set(prefix, asked.require(STRATEGY));
            weight += chosen.add(prefix) ? Weight.ofBytes(prefix.valueLength()) : 0;
            return ControlResponse.ok(asked.with(STRATEGY, choice.strategy()));
        } catch (StrategyChoiceException e) {
            int code =
                    switch (e.kind()) {
                        case UNKNOWN_STRATEGY -> 404;
                        case REFUSED -> 409;
                        case PREFIX_TOO_DEEP -> 414;
                    };
            return ControlResponse.of(code, String.valueOf(e.getMessage()));
        }
    }

    private ControlResponse unset(CommandRequest request) {
        Name prefix = request.parameters().require(NAME);
        if (prefix.isEmpty()) {
            throw RequestException.badRequest("the root always has a strategy");
        }
        choices.unset(prefix);
        weight -= chosen.remove(prefix) ? Weight.ofBytes(prefix.valueLength()) : 0;
        return ControlResponse.ok(request.parameters());
    }

    private static byte[] encode(StrategyChoice choice) {
        return new StrategyStatus(choice.prefix(), choice.strategy()).encode();
    }
}
