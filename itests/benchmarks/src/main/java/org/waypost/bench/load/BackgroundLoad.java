package org.waypost.bench.load;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import picocli.CommandLine;

/** A load on a thread of its own, which lasts until it is stopped or its time is up. */
public final class BackgroundLoad implements AutoCloseable {
    private static final long POLL_NANOS = 5_000_000;

    private final Generator generator = new Generator();
    private final FutureTask<JsonObject> run = new FutureTask<>(generator::measure);

    /** Takes the options of {@code itests/bench generate}, and returns once Data flows. */
    public BackgroundLoad(Object... options) throws IOException {
        new CommandLine(generator)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .parseArgs(
                        Stream.concat(
                                        Stream.of("--warmup", 0, "--seconds", 300),
                                        Stream.of(options))
                                .map(Object::toString)
                                .toArray(String[]::new));
        Thread thread = new Thread(run, "load");
        thread.setDaemon(true);
        thread.start();
        awaitExchanges(1);
    }

    /** Waits until this many more Interests have been answered. */
    public void awaitExchanges(long count) throws IOException {
        long goal = generator.progress.answered + count;
        while (generator.progress.answered < goal) {
            if (run.isDone() || generator.progress.failed > 0) {
                throw new IOException("the load has ended or is losing packets: " + stop());
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** The longest round trip since the last call. */
    public Duration takeLongest() {
        return Duration.ofNanos(generator.progress.longestNanos.getAndSet(0));
    }

    /** Lets the Interests in flight end, and gives the tally. */
    public JsonObject stop() throws IOException {
        generator.progress.stopWanted = true;
        try {
            return run.get();
        } catch (ExecutionException e) {
            throw new IOException("the load failed: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the load was interrupted", e);
        }
    }

    @Override
    public void close() throws IOException {
        stop();
    }
}
