package org.waypost.lab.net;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;

/** One router's share of the host's loops. Its tasks end with it, and log under its name. */
final class RouterLoops implements RouterRuntime {
    private static final Logger LOG = LoggerFactory.getLogger(RouterLoops.class);

    private final Host host;

    private final LabLog log;
    private final SplittableRandom random;
    private final EventLoop control;
    private final EventLoop forwarding;
    private volatile String name;
    private volatile boolean dead;

    RouterLoops(Host host, String name, long seed, LabLog log) {
        this.host = host;
        this.name = name;
        this.log = log;
        this.random = new SplittableRandom(seed);
        this.control = new Share(host.control());
        this.forwarding = new Share(host.forwarding());
    }

    /** A killed process says nothing about its closing faces. */
    void silence() {
        name = LabLog.NOBODY;
    }

    void kill() {
        dead = true;
    }

    /** Runs a task here and now, as one of this router's. */
    void run(Runnable task) {
        if (dead) {
            return;
        }
        log.speakAs(name);
        try {
            task.run();
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            LOG.error("A task failed", e);
        }
    }

    @Override
    public EventLoop control() {
        return control;
    }

    @Override
    public EventLoop forwarding() {
        return forwarding;
    }

    @Override
    public Executor background() {
        return task -> host.background().execute(() -> run(task));
    }

    @Override
    public synchronized RandomGenerator newRandom() {
        return random.split();
    }

    private final class Share implements EventLoop {
        private final EventLoop shared;

        Share(EventLoop shared) {
            this.shared = shared;
        }

        @Override
        public long nanoTime() {
            return shared.nanoTime();
        }

        @Override
        public long currentTimeMillis() {
            return shared.currentTimeMillis();
        }

        @Override
        public Cancellable schedule(Duration delay, Runnable task) {
            return shared.schedule(delay, () -> run(task));
        }

        @Override
        public void execute(Runnable task) {
            shared.execute(() -> run(task));
        }

        @Override
        public boolean inLoop() {
            return shared.inLoop();
        }
    }
}
