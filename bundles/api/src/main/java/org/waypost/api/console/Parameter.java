package org.waypost.api.console;

import java.util.Optional;

/**
 * Something that a command takes. Users write it as {@code cost 5}, {@code --cost 5} or {@code
 * --cost=5}, in any order; a positional one may leave its name out. Immutable.
 */
public final class Parameter<T> {
    /** How a parameter is written. */
    public enum Kind {
        /** Positional, and must be given. */
        REQUIRED,
        /** Positional. */
        OPTIONAL,
        /** Its name and then a value. */
        NAMED,
        /** Its name alone. */
        FLAG
    }

    private final Kind kind;
    private final String name;
    private final String help;
    private final ValueType<T> type;
    private final Optional<Character> letter;

    private Parameter(
            Kind kind, String name, ValueType<T> type, String help, Optional<Character> letter) {
        this.kind = kind;
        this.name = name;
        this.type = type;
        this.help = help;
        this.letter = letter;
    }

    public static <T> Parameter<T> required(String name, ValueType<T> type, String help) {
        return new Parameter<>(Kind.REQUIRED, name, type, help, Optional.empty());
    }

    public static <T> Parameter<T> optional(String name, ValueType<T> type, String help) {
        return new Parameter<>(Kind.OPTIONAL, name, type, help, Optional.empty());
    }

    public static <T> Parameter<T> named(String name, ValueType<T> type, String help) {
        return new Parameter<>(Kind.NAMED, name, type, help, Optional.empty());
    }

    public static Parameter<Boolean> flag(String name, String help) {
        return new Parameter<>(Kind.FLAG, name, ValueType.onOff(), help, Optional.empty());
    }

    /** Adds a short form, such as {@code -c}. */
    public Parameter<T> withLetter(char value) {
        return new Parameter<>(kind, name, type, help, Optional.of(value));
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    public String help() {
        return help;
    }

    public ValueType<T> type() {
        return type;
    }

    public Optional<Character> letter() {
        return letter;
    }
}
