package org.waypost.io.loop;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/** An event loop on a thread of its own. Once it has stopped, it drops tasks. */
public abstract class ThreadLoop implements EventLoop {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadLoop.class);
    private static final Duration LONGEST_DELAY = Duration.ofDays(36_525);
    private static final long STOP_SECONDS = 3;

    private final long origin;

    ThreadLoop(long origin) {
        this.origin = origin;
    }

    abstract EventExecutor executor();

    /** Called on the loop before each task and timer. */
    void beforeTask() {}

    final long readClock() {
        return System.nanoTime() - origin;
    }

    @Override
    public final long currentTimeMillis() {
        return System.currentTimeMillis();
    }

    @Override
    public final boolean inLoop() {
        return executor().inEventLoop();
    }

    @Override
    public final void execute(Runnable task) {
        try {
            executor().execute(() -> run(task));
        } catch (RejectedExecutionException e) {
            LOG.debug("A task came after its loop had stopped");
        }
    }

    @Override
    public final <T> CompletableFuture<T> call(Supplier<T> task) {
        try {
            return CompletableFuture.supplyAsync(task, work -> executor().execute(() -> run(work)));
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    public final Cancellable schedule(Duration delay, Runnable task) {
        Duration bounded = delay.compareTo(LONGEST_DELAY) > 0 ? LONGEST_DELAY : delay;
        // Netty keeps a cancelled timer for a while, which must not keep a departed plugin's task.
        AtomicReference<@Nullable Runnable> pending = new AtomicReference<>(task);
        Runnable fire =
                () -> {
                    Runnable due = pending.getAndSet(null);
                    if (due != null) {
                        run(due);
                    }
                };
        try {
            long nanos = bounded.isNegative() ? 0 : bounded.toNanos();
            Future<?> timer = executor().schedule(fire, nanos, TimeUnit.NANOSECONDS);
            return () -> {
                if (pending.getAndSet(null) != null && !executor().isShuttingDown()) {
                    timer.cancel(false);
                }
            };
        } catch (RejectedExecutionException e) {
            return () -> {};
        }
    }

    /** Runs a task on this loop and waits for it. Does nothing once the loop has stopped. */
    public final void await(Runnable task) {
        if (inLoop()) {
            task.run();
            return;
        }
        try {
            executor().submit(() -> run(task)).awaitUninterruptibly();
        } catch (RejectedExecutionException e) {
            LOG.debug("A task came after its loop had stopped");
        }
    }

    /** Runs the tasks that wait, and ends the thread. */
    public final void stop() {
        Future<?> stopped = executor().shutdownGracefully(0, STOP_SECONDS, TimeUnit.SECONDS);
        if (!inLoop()) {
            stopped.awaitUninterruptibly(STOP_SECONDS, TimeUnit.SECONDS);
        }
    }

    private void run(Runnable task) {
        beforeTask();
        try {
            task.run();
        } catch (Throwable e) {
            LOG.error("A task failed on {}", Thread.currentThread().getName(), e);
        }
    }
}
