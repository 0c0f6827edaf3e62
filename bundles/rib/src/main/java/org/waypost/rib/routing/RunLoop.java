package org.waypost.rib.routing;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/** The control loop as one run of a protocol sees it. Closing it drops all of that run's tasks. */
final class RunLoop implements EventLoop {
    private final EventLoop control;
    private final Consumer<Throwable> onFailure;
    private final Set<Task> waiting = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    RunLoop(EventLoop control, Consumer<Throwable> onFailure) {
        this.control = control;
        this.onFailure = onFailure;
    }

    void close() {
        closed = true;
        waiting.forEach(Task::cancel);
    }

    @Override
    public long nanoTime() {
        return control.nanoTime();
    }

    @Override
    public long currentTimeMillis() {
        return control.currentTimeMillis();
    }

    @Override
    public boolean inLoop() {
        return control.inLoop();
    }

    @Override
    public void execute(Runnable action) {
        control.execute(() -> contain(action));
    }

    @Override
    public Cancellable schedule(Duration delay, Runnable action) {
        Task task = new Task(action);
        waiting.add(task);
        task.timer = control.schedule(delay, task);
        if (closed) {
            task.cancel();
        }
        return task;
    }

    private void contain(@Nullable Runnable action) {
        try {
            if (!closed && action != null) {
                action.run();
            }
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            onFailure.accept(e);
        }
    }

    private final class Task implements Runnable, Cancellable {
        private volatile @Nullable Runnable action;
        private volatile Cancellable timer = () -> {};

        Task(Runnable action) {
            this.action = action;
        }

        @Override
        public void run() {
            waiting.remove(this);
            contain(action);
        }

        @Override
        public void cancel() {
            action = null;
            waiting.remove(this);
            timer.cancel();
        }
    }
}
