package org.waypost.itests;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A process to start. Each setter changes and returns this one. */
public final class Command {
    private final ProcessBuilder builder = new ProcessBuilder(new ArrayList<>());
    private @Nullable Path output;

    private Command() {}

    public static Command of(Object... words) {
        return new Command().with(words);
    }

    /** Adds arguments. */
    public Command with(Object... words) {
        Stream.of(words).map(Object::toString).forEach(builder.command()::add);
        return this;
    }

    /** Puts a program such as {@code nohup} in front. */
    public Command through(Object... words) {
        builder.command().addAll(0, Stream.of(words).map(Object::toString).toList());
        return this;
    }

    public Command env(String name, Object value) {
        builder.environment().put(name, value.toString());
        return this;
    }

    public Command in(Path directory) {
        builder.directory(directory.toFile());
        return this;
    }

    public Command reading(Path file) {
        builder.redirectInput(file.toFile());
        return this;
    }

    /** Sends standard output to a file instead of the result. */
    public Command writing(Path file) {
        output = file;
        return this;
    }

    public Running start() {
        return new Running(builder, output);
    }

    /** Runs to the end, with no input unless {@link #reading} gave it some. */
    public Result run() {
        try (Running running = start()) {
            running.endInput();
            return running.awaitExit();
        }
    }
}
