package org.waypost.security.cli;

import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.waypost.security.KeyException;
import org.waypost.security.internal.KeyFiles;
import org.waypost.security.internal.Text;

/** What a command has of the outside world. {@code console} is null without a terminal. */
@SuppressWarnings("AnnotateFormatMethod")
record Session(
        InputStream in,
        PrintWriter out,
        PrintWriter err,
        @Nullable Console console,
        Map<String, String> environment,
        Clock clock,
        SecureRandom random) {

    /** Reads a file, or for {@code -} the standard input. */
    <T> T read(Path file, KeyFiles.Parser<T> parser) throws KeyException {
        if (!file.toString().equals("-")) {
            return KeyFiles.read(file, parser);
        }
        try {
            return parser.parse(KeyFiles.readAll(in));
        } catch (IOException | KeyException e) {
            throw new KeyException("standard input: " + e.getMessage());
        }
    }

    void print(String format, Object... arguments) {
        out.println(Text.printable(format.formatted(arguments)));
    }

    /** For what is not the command's result, so that the result can be piped. */
    void note(String format, Object... arguments) {
        err.println(Text.printable(format.formatted(arguments)));
    }
}
