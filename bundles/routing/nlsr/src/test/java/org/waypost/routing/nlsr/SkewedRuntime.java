package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;

/** A runtime whose control loop has a wall clock that is wrong. */
record SkewedRuntime(RouterRuntime real, Duration offset) implements RouterRuntime, EventLoop {
    @Override
    public EventLoop control() {
        return this;
    }

    @Override
    public EventLoop forwarding() {
        return real.forwarding();
    }

    @Override
    public Executor background() {
        return real.background();
    }

    @Override
    public RandomGenerator newRandom() {
        return real.newRandom();
    }

    @Override
    public long nanoTime() {
        return real.control().nanoTime();
    }

    @Override
    public long currentTimeMillis() {
        return real.control().currentTimeMillis() + offset.toMillis();
    }

    @Override
    public Cancellable schedule(Duration delay, Runnable task) {
        return real.control().schedule(delay, task);
    }

    @Override
    public boolean inLoop() {
        return real.control().inLoop();
    }

    @Override
    public void execute(Runnable task) {
        real.control().execute(task);
    }
}
