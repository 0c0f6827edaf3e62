package org.waypost.boot;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Speaks to whoever started the router, whatever the log levels, and copies it to the log file. */
final class Operator {
    private static final Logger LOG = LoggerFactory.getLogger("waypost.operator");

    // The shell redirects System.out for a console's thread and all that it starts.
    private final PrintStream out = open(FileDescriptor.out);
    private final PrintStream err = open(FileDescriptor.err);

    void print(String text) {
        out.print(text);
        out.flush();
    }

    void say(String line) {
        LOG.info("{}", line);
        out.println(line);
    }

    void warn(List<String> warnings) {
        for (String warning : warnings) {
            LOG.warn("{}", warning);
            err.println("warning: " + warning);
        }
    }

    void fail(String message) {
        LOG.error("{}", message);
        err.println(message);
    }

    private static PrintStream open(FileDescriptor descriptor) {
        return new PrintStream(
                new BufferedOutputStream(new FileOutputStream(descriptor)),
                true,
                StandardCharsets.UTF_8);
    }
}
