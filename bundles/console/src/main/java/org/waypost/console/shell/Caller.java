package org.waypost.console.shell;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where a command was typed.
 *
 * @param directory from which relative paths start
 * @param screen its present size, if the output goes straight to a terminal
 */
public record Caller(Path directory, Supplier<Optional<Screen>> screen) {
    /** With a terminal of the usual size, or with none. */
    public Caller(Path directory, boolean onScreen) {
        this(directory, () -> onScreen ? Optional.of(new Screen(0, 0)) : Optional.empty());
    }
}
