package org.waypost.console.shell;

import java.nio.file.Path;

/**
 * Where a command was typed.
 *
 * @param directory from which relative paths start
 * @param onScreen whether the output goes straight to a terminal
 */
public record Caller(Path directory, boolean onScreen) {}
