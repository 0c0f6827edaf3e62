package org.waypost.bench.overload;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/** Repeats a step on a thread of its own, until it is closed or its time is up. */
final class Pace implements Closeable {
    private static final Duration POLL = Duration.ofMillis(50);

    interface Step {
        void take(long number) throws IOException;
    }

    interface Condition {
        boolean holds() throws IOException;
    }

    private final FutureTask<Long> run;
    private volatile boolean stopped;

    /** A step that is late is not made up for. */
    Pace(Duration interval, Duration longest, Step step) {
        run =
                new FutureTask<>(
                        () -> {
                            long end = System.nanoTime() + longest.toNanos();
                            long number = 0;
                            for (long due = System.nanoTime(); !stopped && due < end; ) {
                                step.take(number++);
                                due = Math.max(due + interval.toNanos(), System.nanoTime());
                                while (!stopped && System.nanoTime() < due) {
                                    LockSupport.parkNanos(
                                            Math.min(POLL.toNanos(), due - System.nanoTime()));
                                }
                            }
                            return number;
                        });
        Thread thread = new Thread(run, "pace");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns whether the condition came to hold within the limit. */
    static boolean await(Duration limit, Condition condition) throws IOException {
        long end = System.nanoTime() + limit.toNanos();
        while (!condition.holds()) {
            if (System.nanoTime() > end) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return true;
    }

    static void require(String what, Condition condition) throws IOException {
        if (!await(App.PATIENCE.multipliedBy(3), condition)) {
            throw new IOException("waited in vain until " + what);
        }
    }

    /** Throws what a step has thrown. */
    void check() throws IOException {
        if (run.isDone()) {
            stop();
        }
    }

    /** Returns the number of steps, or throws what one of them threw. */
    long stop() throws IOException {
        stopped = true;
        try {
            return run.get();
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }

    @Override
    public void close() throws IOException {
        stop();
    }
}
