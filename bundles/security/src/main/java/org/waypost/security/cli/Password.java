package org.waypost.security.cli;

import java.io.Console;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.waypost.security.KeyException;
import org.waypost.security.internal.KeyFiles;
import picocli.CommandLine.Option;

/** Where a SafeBag's password comes from; the terminal if nothing is said. */
final class Password {
    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Take the password from this file's first line; - is standard input.")
    @Nullable Path file;

    @Option(
            names = "--password-env",
            paramLabel = "VARIABLE",
            description = "Take the password from this environment variable.")
    @Nullable String variable;

    @Option(
            names = {"-P", "--password"},
            paramLabel = "TEXT",
            description = "The password itself, which other users of the host can then see.")
    @Nullable String text;

    char[] read(Session session, boolean confirm) throws KeyException {
        if (Stream.of(file, variable, text).filter(Objects::nonNull).count() > 1) {
            throw new IllegalArgumentException("give the password in one way only");
        }
        String password = text;
        if (file != null) {
            password = session.read(file, KeyFiles::text).lines().findFirst().orElse("");
        } else if (variable != null) {
            password = session.environment().get(variable);
            if (password == null) {
                throw new KeyException("the environment variable " + variable + " is not set");
            }
        } else if (password == null) {
            password = ask(session, "Password: ");
            if (confirm && !password.equals(ask(session, "The same again: "))) {
                throw new KeyException("the two passwords differ");
            }
        }
        if (password.isEmpty()) {
            throw new KeyException("the password is empty");
        }
        if (password.indexOf('\uFFFD') >= 0) {
            throw new KeyException(
                    "the password has characters that could not be decoded;"
                            + " give it in a UTF-8 file with --password-file");
        }
        return password.toCharArray();
    }

    private static String ask(Session session, String prompt) {
        Console console = session.console();
        if (console == null) {
            throw new IllegalArgumentException(
                    "a password cannot be asked for while input or output is redirected;"
                            + " use --password-file or --password-env");
        }
        char[] typed = console.readPassword("%s", prompt);
        return typed == null ? "" : new String(typed);
    }
}
