package org.waypost.itests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A started process. Closing it ends the process. */
public final class Running implements AutoCloseable {
    private static final long GRACE_SECONDS = 30;

    private final List<String> words;
    private final Path out;
    private final Path err;
    private final Process process;

    Running(ProcessBuilder builder, @Nullable Path output) {
        words = List.copyOf(builder.command());
        try {
            out = Files.createTempFile("waypost-test", ".out");
            err = Files.createTempFile("waypost-test", ".err");
            out.toFile().deleteOnExit();
            err.toFile().deleteOnExit();
            process =
                    builder.redirectOutput((output == null ? out : output).toFile())
                            .redirectError(err.toFile())
                            .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Standard output so far. */
    public String out() {
        return read(out);
    }

    /** Standard error so far. */
    public String err() {
        return read(err);
    }

    /** Waits for text on either stream; fails if the process ends without it. */
    public Running awaitOutput(String text) {
        BooleanSupplier seen = () -> out().contains(text) || err().contains(text);
        Await.until(() -> "\"" + text + "\" from " + this, () -> seen.getAsBoolean() || !isAlive());
        if (!seen.getAsBoolean()) {
            throw new AssertionError("ended without \"" + text + "\": " + this);
        }
        return this;
    }

    public Result awaitExit() {
        Await.until(() -> "the end of " + this, () -> endsWithin(1));
        return new Result(process.exitValue(), out(), err());
    }

    /** Writes to standard input. */
    public void type(String text) {
        try {
            process.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void endInput() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a signal such as {@code HUP}. */
    public void signal(String name) {
        Command.of("sh", "-c", "kill -s " + name + " " + pid()).run().succeeded();
    }

    @Override
    public void close() {
        process.destroy();
        if (!endsWithin(GRACE_SECONDS)) {
            process.destroyForcibly().onExit().join();
        }
    }

    @Override
    public String toString() {
        return String.join(" ", words) + "\nstdout:\n" + out() + "\nstderr:\n" + err();
    }

    private boolean endsWithin(long seconds) {
        try {
            return process.waitFor(seconds, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
