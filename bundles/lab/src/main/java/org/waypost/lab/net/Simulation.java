package org.waypost.lab.net;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/**
 * Virtual time for a whole network, on the caller's thread. Unlike the testkit's clock it keeps
 * tasks that are due at once out of the timer queue, since they are most of a large run.
 */
public final class Simulation {
    private static final long START_MILLIS = Instant.parse("2027-01-01T00:00:00Z").toEpochMilli();
    private static final Duration FOREVER = Duration.ofDays(36_500);

    private static final class Task implements Comparable<Task>, Cancellable {
        final long due;
        final long serial;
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

    private final Deque<Task> ready = new ArrayDeque<>();
    private final PriorityQueue<Task> timers = new PriorityQueue<>();
    private final Host host = new Host(new Loop(), new Loop(), new Loop(), Optional.empty());
    private EventLoop running = host.control();
    private long now;
    private long lastSerial;

    public Host host() {
        return host;
    }

    /** Runs tasks until the future is done. One that throws ends the run. */
    public void runUntil(CompletableFuture<?> end) {
        while (!end.isDone()) {
            Task task = ready.isEmpty() ? timers.remove() : ready.remove();
            Runnable action = task.action;
            if (action != null) {
                now = task.due;
                running = task.loop;
                task.action = null;
                action.run();
            }
        }
    }

    private final class Loop implements EventLoop {
        @Override
        public long nanoTime() {
            return now;
        }

        @Override
        public long currentTimeMillis() {
            return START_MILLIS + now / 1_000_000;
        }

        @Override
        public Cancellable schedule(Duration delay, Runnable action) {
            long nanos =
                    delay.isNegative()
                            ? 0
                            : (delay.compareTo(FOREVER) > 0 ? FOREVER : delay).toNanos();
            Task task = new Task(now + nanos, ++lastSerial, this, action);
            timers.add(task);
            return task;
        }

        @Override
        public void execute(Runnable action) {
            ready.add(new Task(now, 0, this, action));
        }

        @Override
        public boolean inLoop() {
            return running.equals(this);
        }
    }
}
