package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/** A view of a loop whose tasks and timers all end with one instance. */
final class InstanceLoop implements EventLoop {
    private final EventLoop loop;
    private final Set<Timer> timers = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    InstanceLoop(EventLoop loop) {
        this.loop = loop;
    }

    void close() {
        closed = true;
        timers.forEach(Timer::cancel);
    }

    @Override
    public long nanoTime() {
        return loop.nanoTime();
    }

    @Override
    public long currentTimeMillis() {
        return loop.currentTimeMillis();
    }

    @Override
    public boolean inLoop() {
        return loop.inLoop();
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(() -> runIfOpen(task));
    }

    @Override
    public Cancellable schedule(Duration delay, Runnable task) {
        Timer timer = new Timer();
        if (!closed) {
            timers.add(timer);
            timer.scheduled =
                    loop.schedule(
                            delay,
                            () -> {
                                timers.remove(timer);
                                runIfOpen(task);
                            });
        }
        return timer;
    }

    private void runIfOpen(Runnable task) {
        if (!closed) {
            task.run();
        }
    }

    private final class Timer implements Cancellable {
        volatile Cancellable scheduled = () -> {};

        @Override
        public void cancel() {
            timers.remove(this);
            scheduled.cancel();
        }
    }
}
