package org.waypost.console.shell;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Blocks the console's thread. On virtual time it moves the clock instead. */
public interface Waiter {
    /** Returns when the future is done, in whatever way, or the limit has passed. */
    void await(CompletableFuture<?> future, Duration limit) throws InterruptedException;

    static Waiter realTime() {
        return (future, limit) -> {
            CountDownLatch done = new CountDownLatch(1);
            future.whenComplete((value, failure) -> done.countDown());
            done.await(limit.toMillis(), TimeUnit.MILLISECONDS);
        };
    }
}
