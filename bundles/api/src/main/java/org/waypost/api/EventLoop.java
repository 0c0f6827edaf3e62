package org.waypost.api;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One thread with its clock and timers, real or virtual. Tasks run in the order given. Any thread
 * may call any method. A task that throws is logged and the loop goes on.
 */
@ProviderType
public interface EventLoop extends Executor {
    /**
     * Monotonic nanoseconds since the loop's runtime began. A forwarding loop reads them once per
     * batch.
     */
    long nanoTime();

    /** The wall clock, in Unix milliseconds. */
    long currentTimeMillis();

    /** Runs a task once. A delay beyond 100 years counts as 100 years. */
    Cancellable schedule(Duration delay, Runnable task);

    /** Whether the caller runs on this loop. */
    boolean inLoop();

    /** Runs a task on this loop, to call it from elsewhere. */
    default <T> CompletableFuture<T> call(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, this);
    }
}
