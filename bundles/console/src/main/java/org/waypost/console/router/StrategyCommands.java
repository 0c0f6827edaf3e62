package org.waypost.console.router;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.table.Fib;
import org.waypost.api.table.StrategyChoice;
import org.waypost.api.table.StrategyChoices;
import org.waypost.packet.Name;

/** Strategy choices. */
@Component(service = CommandSet.class)
public final class StrategyCommands implements CommandSet {
    private static final Name USUAL_HOME = Name.parse("/localhost/nfd/strategy");
    private static final Parameter<Boolean> INSTALLED =
            Parameter.flag("installed", "List the installed strategies instead");

    private final StrategyChoices choices;
    private final Parameter<Name> name;
    private final Parameter<Name> prefix;
    private final Parameter<Name> chosenPrefix;
    private final Parameter<Name> strategy;

    @Activate
    public StrategyCommands(
            @Reference RouterRuntime runtime,
            @Reference StrategyChoices choices,
            @Reference Fib fib) {
        this.choices = choices;
        EventLoop control = runtime.control();
        name = Prefixes.parameter(ValueType.name("NAME"), fib, "Any name");
        prefix = Prefixes.parameter(ValueType.prefix(), fib, "The prefix that the strategy serves");
        chosenPrefix =
                Parameter.required(
                        "prefix",
                        new ValueType<>(
                                "PREFIX",
                                ValueType.prefix().parser(),
                                () -> control.call(this::chosenPrefixes)),
                        "A prefix other than /");
        strategy =
                Parameter.required(
                        "strategy",
                        new ValueType<>(
                                "STRATEGY",
                                StrategyCommands::fullName,
                                () -> control.call(this::strategyWords)),
                        "A short name such as multicast or asf/v=5/max-timeouts~5, or a full name");
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                ConsoleCommand.immediate(
                        "strategy-list",
                        "Lists the strategy choices, or the installed strategies",
                        List.of(INSTALLED),
                        call -> call.has(INSTALLED) ? installed() : table(choices.list())),
                ConsoleCommand.immediate(
                        "strategy-show",
                        "Shows the strategy choice that applies to a name",
                        List.of(name),
                        call -> new Report.Details(fields(choices.effective(call.get(name))))),
                ConsoleCommand.immediate(
                        "strategy-set",
                        "Chooses the strategy of a prefix",
                        List.of(prefix, strategy),
                        this::set),
                ConsoleCommand.immediate(
                        "strategy-unset",
                        "Lets a prefix inherit its strategy again",
                        List.of(chosenPrefix),
                        this::unset));
    }

    static Report table(List<StrategyChoice> list) {
        return new Report.Table<>(
                List.of("prefix", "strategy", "state"), () -> list, StrategyCommands::fields);
    }

    static Fields fields(StrategyChoice choice) {
        return new Fields()
                .add("prefix", choice.prefix())
                .add("strategy", choice.strategy())
                .add("state", choice.active() ? "active" : "fallback");
    }

    private Report installed() {
        List<Name> names = choices.installed();
        return new Report.Table<>(
                List.of("name", "strategy"),
                () ->
                        names.stream()
                                .sorted(Comparator.comparing(StrategyCommands::shortName))
                                .toList(),
                full -> new Fields().add("name", shortName(full)).add("strategy", full));
    }

    private Report set(Invocation call) {
        StrategyChoice choice = choices.set(call.get(prefix), call.get(strategy));
        return new Report.Sentence(
                "strategy set: " + choice.prefix() + " uses " + choice.strategy(),
                fields(choice).add("outcome", "set"));
    }

    private Report unset(Invocation call) {
        Name target = call.get(chosenPrefix);
        if (target.isEmpty()) {
            throw new CommandFailure(
                    ExitStatus.USAGE, "/ always has a strategy; ndn:strategy-set changes it");
        }
        boolean wasSet = choices.effective(target).prefix().equals(target);
        choices.unset(target);
        StrategyChoice now = choices.effective(target);
        return new Report.Sentence(
                (wasSet ? "strategy unset: " : "nothing changed: ")
                        + target
                        + " inherits "
                        + now.strategy()
                        + " from "
                        + now.prefix(),
                new Fields()
                        .add("prefix", target)
                        .add("inherits", fields(now))
                        .add("outcome", wasSet ? "unset" : "unchanged"));
    }

    private List<Name> chosenPrefixes() {
        return choices.list().stream()
                .map(StrategyChoice::prefix)
                .filter(chosen -> !chosen.isEmpty())
                .toList();
    }

    private List<String> strategyWords() {
        return choices.installed().stream()
                .flatMap(full -> Stream.of(shortName(full), full.toString()))
                .toList();
    }

    private static Name fullName(String text) {
        boolean isFull = text.startsWith("/") || text.startsWith("ndn:/");
        return ValueType.name("STRATEGY").parser().apply(isFull ? text : USUAL_HOME + "/" + text);
    }

    /** What to type to follow the newest version. */
    private static String shortName(Name versioned) {
        Name base = versioned.prefix(versioned.size() - 1);
        return USUAL_HOME.isPrefixOf(base)
                ? base.slice(USUAL_HOME.size(), base.size()).toString().substring(1)
                : base.toString();
    }
}
