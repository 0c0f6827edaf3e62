package org.waypost.testkit;

import java.time.Duration;
import java.time.Instant;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/**
 * A clock that moves only when told to, and the tasks that wait for it. An exception in a task
 * reaches the caller.
 */
public final class VirtualTime {
    private static final Duration FOREVER = Duration.ofDays(36_500);

    private static final class Task implements Comparable<Task>, Cancellable {
        long due;
        long serial;
        final Loop loop;
        @Nullable Runnable action;

        Task(long due, long serial, Loop loop, Runnable action) {
            this.due = due;
            this.serial = serial;
            this.loop = loop;
            this.action = action;
        }

        @Override
        public void cancel() {
            action = null;
        }

        @Override
        public int compareTo(Task other) {
            return due != other.due
                    ? Long.compare(due, other.due)
                    : Long.compare(serial, other.serial);
        }
    }

    private final PriorityQueue<Task> tasks = new PriorityQueue<>();
    private final Instant start;
    private long now;
    private long lastSerial;
    private @Nullable Loop running;

    public VirtualTime(Instant start) {
        this.start = start;
    }

    public Duration elapsed() {
        return Duration.ofNanos(now);
    }

    public Instant now() {
        return start.plusNanos(now);
    }

    /** A new loop on this clock. Code outside any task counts as being on it. */
    public Loop newLoop() {
        return new Loop();
    }

    /** Runs what is due now, and what that makes due, without moving the clock. */
    public void settle() {
        advance(Duration.ZERO);
    }

    public void advance(Duration duration) {
        runUntil(() -> false, duration);
    }

    /** Runs until a condition holds, or for the limit at most. Returns whether it holds. */
    public boolean runUntil(BooleanSupplier condition, Duration limit) {
        if (running != null) {
            throw new IllegalStateException("a task cannot move the clock");
        }
        long end = now + limit.toNanos();
        while (!condition.getAsBoolean()) {
            Task next = tasks.peek();
            if (next == null || next.due > end) {
                now = end;
                return condition.getAsBoolean();
            }
            run(tasks.remove());
        }
        return true;
    }

    /**
     * Runs until a future is done, for a minute at most, and returns its value or throws its
     * failure.
     */
    public <T> T await(CompletableFuture<T> future) {
        if (!runUntil(future::isDone, Duration.ofMinutes(1))) {
            throw new AssertionError("no result after a minute of virtual time");
        }
        return future.join();
    }

    private void run(Task task) {
        now = task.due;
        if (now < task.loop.pausedUntil) {
            task.due = task.loop.pausedUntil;
            task.serial = ++lastSerial;
            tasks.add(task);
        } else if (task.action != null && !task.loop.stopped) {
            running = task.loop;
            try {
                task.action.run();
            } finally {
                running = null;
            }
        }
    }

    /** An event loop on virtual time. */
    public final class Loop implements EventLoop {
        private boolean stopped;
        private long pausedUntil;

        private Loop() {}

        /** Holds back the loop's tasks from now on, as a pause of its process would. */
        public void pause(Duration duration) {
            pausedUntil = now + duration.toNanos();
        }

        /** Ends the loop at once, as the death of its process would. */
        public void stop() {
            stopped = true;
        }

        @Override
        public long nanoTime() {
            return now;
        }

        @Override
        public long currentTimeMillis() {
            return now().toEpochMilli();
        }

        @Override
        public Cancellable schedule(Duration delay, Runnable action) {
            long nanos =
                    delay.isNegative()
                            ? 0
                            : (delay.compareTo(FOREVER) > 0 ? FOREVER : delay).toNanos();
            Task task = new Task(now + nanos, ++lastSerial, this, action);
            tasks.add(task);
            return task;
        }

        @Override
        public void execute(Runnable action) {
            schedule(Duration.ZERO, action);
        }

        @Override
        public boolean inLoop() {
            return running == null || running == this;
        }
    }
}
