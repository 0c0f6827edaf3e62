package org.waypost.console.shell;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.waypost.api.config.Suggestions;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Parameter;

/** The words of a command line, matched to the command's parameters. */
final class Arguments {
    private final Syntax syntax;
    private final Map<Parameter<?>, Object> values = new HashMap<>();
    private @Nullable Parameter<?> awaitingValue;

    private Arguments(Syntax syntax) {
        this.syntax = syntax;
    }

    /** Reads the start of a line. Throws a {@link CommandFailure} at the first wrong word. */
    static Arguments begin(Syntax syntax, List<String> words) {
        Arguments arguments = new Arguments(syntax);
        words.forEach(arguments::accept);
        return arguments;
    }

    /** Reads a whole line. */
    static Arguments parse(Syntax syntax, List<String> words) {
        Arguments arguments = begin(syntax, words);
        arguments.requireComplete();
        return arguments;
    }

    @SuppressWarnings("unchecked") // Each value came from its own parameter's parser.
    <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable((T) values.get(parameter));
    }

    /** The parameter that gets the next word, unless that word names another. */
    Optional<Parameter<?>> next() {
        return awaitingValue != null
                ? Optional.of(awaitingValue)
                : unused().filter(Syntax::isPositional).findFirst();
    }

    /** The parameters that the next word may name. */
    Stream<Parameter<?>> unused() {
        return syntax.parameters().stream()
                .filter(p -> awaitingValue == null && !values.containsKey(p));
    }

    private void accept(String word) {
        if (awaitingValue != null) {
            assign(awaitingValue, word);
            awaitingValue = null;
            return;
        }
        int equals = word.startsWith("--") ? word.indexOf('=') : -1;
        String head = equals < 0 ? word : word.substring(0, equals);
        Parameter<?> named = syntax.named(head).orElse(null);
        if (named == null) {
            boolean looksLikeOption = word.matches("(?s)-\\D.*");
            assign(next().filter(p -> !looksLikeOption).orElseThrow(() -> unexpected(head)), word);
        } else if (named.kind() == Parameter.Kind.FLAG) {
            if (equals >= 0) {
                throw misuse(head + " takes no value.");
            }
            values.put(named, true);
        } else if (equals >= 0) {
            assign(named, word.substring(equals + 1));
        } else {
            awaitingValue = named;
        }
    }

    private void assign(Parameter<?> parameter, String word) {
        if (values.containsKey(parameter)) {
            throw misuse(parameter.name() + " is given twice.");
        }
        try {
            values.put(parameter, parameter.type().parser().apply(word));
        } catch (IllegalArgumentException e) {
            throw new CommandFailure(
                    ExitStatus.USAGE,
                    "bad " + parameter.name() + " " + Text.quote(word) + ": " + e.getMessage());
        }
    }

    private void requireComplete() {
        if (awaitingValue != null) {
            throw misuse(awaitingValue.name() + " needs a value.");
        }
        Optional<Parameter<?>> missing =
                unused().filter(p -> p.kind() == Parameter.Kind.REQUIRED).findFirst();
        if (missing.isPresent()) {
            throw misuse("the " + missing.get().name() + " is missing.");
        }
    }

    private CommandFailure unexpected(String word) {
        String dashes = word.startsWith("-") ? "--" : "";
        String hint =
                Suggestions.didYouMean(
                        word, syntax.parameters().stream().map(p -> dashes + p.name()).toList());
        String cause = "unexpected " + Text.quote(word) + ".";
        return hint.isEmpty() ? misuse(cause) : new CommandFailure(ExitStatus.USAGE, cause + hint);
    }

    private CommandFailure misuse(String cause) {
        return new CommandFailure(ExitStatus.USAGE, cause + " Usage: " + syntax.usage());
    }
}
