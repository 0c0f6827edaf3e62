package org.waypost.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A temporary directory that goes when it is closed, or when the process is told to end. */
final class Scratch implements AutoCloseable {
    private final Path path;
    private final Thread atExit = new Thread(this::delete);

    Scratch() throws IOException {
        path = Files.createTempDirectory("waypost-lab");
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        delete();
        removeHook(atExit);
    }

    static void removeHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            LoggerFactory.getLogger(Scratch.class).debug("The process is ending already");
        }
    }

    private synchronized void delete() {
        try (Stream<Path> all = Files.walk(path)) {
            for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(each);
            }
        } catch (IOException | UncheckedIOException e) {
            LoggerFactory.getLogger(Scratch.class).debug("{} was not removed", path, e);
        }
    }
}
