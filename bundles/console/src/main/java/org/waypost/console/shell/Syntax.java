package org.waypost.console.shell;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Parameter;

/** The parameters of one command, and how they are written. */
final class Syntax {
    static final Parameter<Boolean> JSON = Parameter.flag("json", "Print JSON instead of text");
    static final Parameter<Boolean> HELP =
            Parameter.flag("help", "Print this help").withLetter('h');

    private final ConsoleCommand command;
    private final List<Parameter<?>> parameters;

    Syntax(ConsoleCommand command) {
        this.command = command;
        this.parameters =
                Stream.concat(command.parameters().stream(), Stream.of(JSON, HELP)).toList();
    }

    List<Parameter<?>> parameters() {
        return parameters;
    }

    /** The parameter that {@code cost}, {@code --cost} or {@code -c} names. */
    Optional<Parameter<?>> named(String word) {
        return parameters.stream()
                .filter(
                        p ->
                                word.equals(p.name())
                                        || word.equals("--" + p.name())
                                        || p.letter()
                                                .map(letter -> word.equals("-" + letter))
                                                .orElse(false))
                .findFirst();
    }

    static boolean isPositional(Parameter<?> parameter) {
        return parameter.kind() == Parameter.Kind.REQUIRED
                || parameter.kind() == Parameter.Kind.OPTIONAL;
    }

    String usage() {
        StringBuilder line = new StringBuilder("ndn:" + command.name());
        for (Parameter<?> parameter : command.parameters()) {
            String value = parameter.type().placeholder();
            line.append(' ')
                    .append(
                            switch (parameter.kind()) {
                                case REQUIRED -> value;
                                case OPTIONAL -> "[" + value + "]";
                                case NAMED -> "[" + parameter.name() + " " + value + "]";
                                case FLAG -> "[" + parameter.name() + "]";
                            });
        }
        return line.toString();
    }

    String help() {
        StringBuilder text =
                new StringBuilder(command.summary() + ".\n\nUsage: " + usage() + "\n\n");
        for (Parameter<?> parameter : parameters) {
            text.append("  ")
                    .append(parameter.letter().map(letter -> "-" + letter + ", ").orElse(""))
                    .append("--")
                    .append(parameter.name())
                    .append(
                            parameter.kind() == Parameter.Kind.FLAG
                                    ? ""
                                    : " " + parameter.type().placeholder())
                    .append("\n      ")
                    .append(parameter.help())
                    .append('\n');
        }
        return text.append("\nOptions may come in any order, with or without their two dashes.\n")
                .toString();
    }
}
