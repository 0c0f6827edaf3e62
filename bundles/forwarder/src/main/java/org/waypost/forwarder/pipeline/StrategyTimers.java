package org.waypost.forwarder.pipeline;

import java.time.Duration;
import java.util.function.Consumer;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.forwarder.table.Timer;
import org.waypost.forwarder.table.TimerWheel;
import org.waypost.forwarder.table.Times;

/** One strategy instance's timers, listed so that all can be dropped when it is replaced. */
final class StrategyTimers {
    private final EventLoop loop;
    private final TimerWheel wheel;
    private final Consumer<Throwable> onFailure;
    private final Task all = new Task(() -> {});
    private boolean retired;

    StrategyTimers(EventLoop loop, TimerWheel wheel, Consumer<Throwable> onFailure) {
        this.loop = loop;
        this.wheel = wheel;
        this.onFailure = onFailure;
    }

    Cancellable schedule(Duration delay, Runnable action) {
        Task task = new Task(action);
        if (!retired) {
            task.before = all.before;
            task.after = all;
            all.before.after = task;
            all.before = task;
            wheel.arm(task, Times.after(loop.nanoTime(), delay));
        }
        return task;
    }

    void run(Runnable action) {
        try {
            if (!retired) {
                action.run();
            }
        } catch (Throwable e) {
            onFailure.accept(e);
        }
    }

    void retire() {
        retired = true;
        while (all.after != all) {
            all.after.cancel();
        }
    }

    private final class Task extends Timer implements Cancellable {
        private Runnable action;
        private Task before = this;
        private Task after = this;

        Task(Runnable action) {
            this.action = action;
        }

        @Override
        protected void expire() {
            Runnable due = action;
            cancel();
            run(due);
        }

        @Override
        public void cancel() {
            disarm();
            action = () -> {};
            before.after = after;
            after.before = before;
            before = this;
            after = this;
        }
    }
}
